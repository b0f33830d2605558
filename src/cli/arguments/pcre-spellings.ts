// Finds the spellings that are valid here, but that PCRE reads otherwise and that were probably meant its way.
import type { ParsedPattern } from '../../regex/ir/lower.js';
import { type Bracket, type ClassItem, type SyntaxNode, walk } from '../../regex/syntax/tree.js';

type Part = SyntaxNode | ClassItem;

/** What a spelling means here, what PCRE makes of it, and how to say the first without a warning. */
type Readings = readonly [here: string, inPcre: string, instead: string];

/** Punctuation that no word starts with, or what skips to the end of a tag. */
const AFTER_ANGLE = /^(?:\\?[/!%=<-]|\\\?|\(?(?:\[\^[^\]]*>|\.[*+]\?))/;
const BEFORE_ANGLE = /(?:[/"'%=-]|\\\?)$/;

/** Gives a warning about the first such spelling. */
export function pcreSpellingIn(pattern: ParsedPattern): string | undefined {
  // Each of them has one of these, and a long list of words is not worth a walk.
  if (!['\\', '[', '('].some((sign) => pattern.source.includes(sign))) return undefined;
  for (const part of partsOf(pattern.tree)) {
    const text = pattern.source.slice(part.span.start, part.span.end);
    const readings = readingsOf(part, text, pattern);
    if (!readings) continue;
    const [here, inPcre, instead] = readings;
    return `${text} is taken as ${here}; for ${inPcre}, give --pcre, and if it is meant, write ${instead}`;
  }
  return undefined;
}

function partsOf(tree: SyntaxNode): Part[] {
  const parts: Part[] = [];
  const add = (part: Part) => {
    if (part.kind !== 'literal') parts.push(part);
    if (part.kind === 'bracket') for (const { items } of [part, ...part.operations]) items.forEach(add);
  };
  walk(tree, add);
  return parts;
}

function readingsOf(part: Part, text: string, { source, tree }: ParsedPattern): Readings | undefined {
  const { start, end } = part.span;
  switch (part.kind) {
    case 'perlClass':
      if (text === '\\h') return ['a hexadecimal digit', 'a space or tab', '[[:xdigit:]]'];
      return text === '\\H'
        ? ['anything but a hexadecimal digit', 'anything but a space or tab', '[[:^xdigit:]]']
        : undefined;
    case 'repeat':
      return text.startsWith('\\v*') || text.startsWith('\\v+')
        ? ['vertical tabs', 'line breaks of any kind', '\\x0B']
        : undefined;
    case 'setFlags':
      return text === '(?R)' && !/^(?:\(\?[\w-]+\))*$/.test(source.slice(0, start))
        ? ['the flag R', 'recursion', '(?R:..)']
        : undefined;
    case 'assertion':
      if (text === '\\<' && AFTER_ANGLE.test(source.slice(end))) return ['the start of a word', 'a <', '\\b{start}'];
      return text === '\\>' && BEFORE_ANGLE.test(source.slice(0, start))
        ? ['the end of a word', 'a >', '\\b{end}']
        : undefined;
    case 'call': {
      const instead = `\\g<${part.group}>`;
      if (/^\\g\d/.test(text)) return ["a call of the group's pattern", 'the text that it matched', instead];
      return text.startsWith('(?') && overwritesReadGroup(tree, part.group)
        ? ['a call that keeps what it captures', 'one that restores the groups', instead]
        : undefined;
    }
    case 'conditional':
      return /^\(\?\(R\d*\)/.test(text) && typeof part.condition === 'object'
        ? ['a test for the letter R', 'a test for recursion', '(?([R])..)']
        : undefined;
    case 'bracket':
      return bracketReadings(part, text);
    default:
      return undefined;
  }
}

function bracketReadings({ items, operations }: Bracket, text: string): Readings | undefined {
  if (/^\[\[:[<>]:\]\]$/.test(text)) return ['a class of two characters', "a word's edge", 'the colon once'];
  const isClosing = (item: ClassItem) => item.kind === 'literal' && item.codePoint === 0x5d;
  if (
    operations.length === 0 &&
    items.some((item) => item.kind === 'bracket' && !item.negated && item.items.some(isClosing))
  )
    return ['one bracket inside another', 'a [ that is itself', 'it without the inner one'];
  const isList = (operand: readonly ClassItem[]) => operand.every(({ kind }) => kind === 'literal');
  const idle = operations.find(
    (operation) => operation.items.length === 0 || (isList(items) && isList(operation.items)),
  );
  return idle && [`a class with the operator ${idle.operator}`, 'those characters themselves', 'each side in brackets'];
}

/** Whether a call of `called` captures a group that a back-reference reads. */
function overwritesReadGroup(tree: SyntaxNode, called: number | string): boolean {
  const captures = (root: SyntaxNode) => partsOf(root).filter((part) => part.kind === 'capture');
  const body = captures(tree).find(({ index, name }) => index === called || name === called) ?? tree;
  const read = partsOf(tree).flatMap((part) => (part.kind === 'backreference' ? part.group : []));
  return captures(body).some(({ index, name }) => read.some((group) => group === index || group === name));
}
