// Makes syntax trees for the front ends that do not start from regex text.
import type { Span } from '../../base/errors.js';
import { firstCodePoint } from '../../base/strings.js';
import type { AssertionName, Bracket, ClassItem, ClassRange, Literal, SyntaxNode } from './tree.js';

export const NO_SPAN: Span = { start: 0, end: 0 };

export function literalNode(character: string, span = NO_SPAN): Literal {
  return { kind: 'literal', codePoint: firstCodePoint(character), span };
}

export function rangeNode(first: Literal, last: Literal): ClassRange {
  return { kind: 'range', first, last, span: { start: first.span.start, end: last.span.end } };
}

export function bracketNode(items: readonly ClassItem[], negated = false, span = NO_SPAN): Bracket {
  return { kind: 'bracket', negated, items, operations: [], span };
}

export function assertionNode(name: AssertionName, span = NO_SPAN): SyntaxNode {
  return { kind: 'assertion', name, span };
}

export function sequenceNode(items: readonly SyntaxNode[], span = NO_SPAN): SyntaxNode {
  return items.length === 1 ? items[0] : { kind: 'sequence', items, span };
}

export function alternationNode(items: readonly SyntaxNode[], span = NO_SPAN): SyntaxNode {
  return items.length === 1 ? items[0] : { kind: 'alternation', items, span };
}

export function groupNode(item: SyntaxNode, flagsOn = '', span = item.span): SyntaxNode {
  return { kind: 'group', flags: { on: flagsOn, off: '' }, item, span };
}

/** Matches exactly `text`. The spans are offsets into it. */
export function textNode(text: string): SyntaxNode {
  let end = 0;
  const literals = Array.from(text, (character) => {
    end += character.length;
    return literalNode(character, { start: end - character.length, end });
  });
  return sequenceNode(literals, { start: 0, end });
}
