// Tells what a pattern writes out, as opposed to what it merely matches.
import { type ClassItem, type SyntaxNode, walk } from '../../regex/syntax/tree.js';

export interface Spelled {
  /** Written as a literal, or covered by a range, wherever that stands. */
  mentions(codePoint: number): boolean;
  /** Written as a literal, or as the end of a range, outside any negated bracket. */
  asksFor(codePoint: number): boolean;
  readonly textEnd: boolean;
}

export function spelledBy(tree: SyntaxNode): Spelled {
  const ranges: { first: number; last: number; negated: boolean }[] = [];
  const literals = new Set<number>();
  let textEnd = false;
  const note = (item: ClassItem | SyntaxNode, negated: boolean): void => {
    if (item.kind === 'literal' && !negated) literals.add(item.codePoint);
    else if (item.kind === 'literal') ranges.push({ first: item.codePoint, last: item.codePoint, negated });
    else if (item.kind === 'range') ranges.push({ first: item.first.codePoint, last: item.last.codePoint, negated });
    else if (item.kind === 'assertion') textEnd ||= item.name === 'textEnd';
    else if (item.kind === 'bracket')
      for (const { items } of [item, ...item.operations])
        for (const each of items) note(each, negated !== item.negated);
  };
  walk(tree, (node) => note(node, false));
  return {
    mentions: (codePoint) =>
      literals.has(codePoint) || ranges.some(({ first, last }) => first <= codePoint && codePoint <= last),
    asksFor: (codePoint) =>
      literals.has(codePoint) ||
      ranges.some(({ first, last, negated }) => !negated && [first, last].includes(codePoint)),
    textEnd,
  };
}
