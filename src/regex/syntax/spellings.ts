// How the nodes without parts are written. The parser and the printer both read these tables.
import type { PerlClassName } from '../unicode/named-classes.js';
import type { AssertionName, SpecialName } from './tree.js';

/** A spelling comes before those that it starts with. */
export const ASSERTIONS: Record<AssertionName, string> = {
  lineStart: '^',
  lineEnd: '$',
  textStart: '\\A',
  textEnd: '\\z',
  textEndBeforeLineBreaks: '\\Z',
  previousMatchEnd: '\\G',
  wordStart: '\\b{start}',
  wordEnd: '\\b{end}',
  wordStartHalf: '\\b{start-half}',
  wordEndHalf: '\\b{end-half}',
  wordBoundary: '\\b',
  notWordBoundary: '\\B',
};

export const SPECIALS: Record<SpecialName, string> = {
  dot: '.',
  anyCharacter: '\\O',
  notLineBreak: '\\N',
  lineBreak: '\\R',
  grapheme: '\\X',
  keepOut: '\\K',
  fail: '(*FAIL)',
};

/** The letter after the backslash. Its capital negates. */
export const PERL_CLASSES: Record<PerlClassName, string> = { word: 'w', digit: 'd', space: 's', xdigit: 'h' };

export const CONTROL_ESCAPES: Record<string, string> = {
  a: '\x07',
  e: '\x1b',
  f: '\f',
  n: '\n',
  r: '\r',
  t: '\t',
  v: '\v',
};

/** The first key of `table` whose spelling passes `test`. */
export function findSpelled<Name extends string>(
  table: Record<Name, string>,
  test: (spelling: string) => boolean,
): Name | undefined {
  for (const name in table) if (test(table[name])) return name;
  return undefined;
}
