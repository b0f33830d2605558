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

export const WORD_EDGES = { wordStart: '\\<', wordEnd: '\\>' };

export const SPECIALS: Record<SpecialName, string> = {
  dot: '.',
  anyCharacter: '\\O',
  notLineBreak: '\\N',
  lineBreak: '\\R',
  grapheme: '\\X',
  keepOut: '\\K',
  fail: '(*FAIL)',
  skip: '(*SKIP)(*FAIL)',
  skipOnFailure: '(*SKIP)',
};

/** What PCRE writes for the nodes whose spelling above means something else to it, or nothing. */
export const PCRE_SPELLINGS: Partial<Record<AssertionName | SpecialName, string>> = {
  wordStart: '[[:<:]]',
  wordEnd: '[[:>:]]',
  wordStartHalf: '(?<!\\w)',
  wordEndHalf: '(?!\\w)',
  anyCharacter: '(?s:.)',
};

type ClassLetters = Partial<Record<PerlClassName, string>>;

/** The letter after the backslash. Its capital negates. */
export function classLetters(pcre: boolean): ClassLetters {
  return pcre ? PCRE_CLASSES : OWN_CLASSES;
}

const SHARED_CLASSES: ClassLetters = { word: 'w', digit: 'd', space: 's' };
const OWN_CLASSES: ClassLetters = { ...SHARED_CLASSES, xdigit: 'h' };
const PCRE_CLASSES: ClassLetters = { ...SHARED_CLASSES, horizontalSpace: 'h', verticalSpace: 'v' };

/** The letters of the flags. */
export const flagLetters = (pcre: boolean): string => (pcre ? 'imnsxJU' : 'imsxuUR');

/** PCRE's words for group openings, as in `(*pla:..)`, and what each stands for. */
export const WORDED_OPENINGS: Record<string, string> = {
  atomic: '>',
  pla: '=',
  positive_lookahead: '=',
  nla: '!',
  negative_lookahead: '!',
  plb: '<=',
  positive_lookbehind: '<=',
  nlb: '<!',
  negative_lookbehind: '<!',
};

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
  table: Partial<Record<Name, string>>,
  test: (spelling: string, name: Name) => boolean,
): Name | undefined {
  for (const name in table) {
    const spelling = table[name];
    if (spelling !== undefined && test(spelling, name)) return name;
  }
  return undefined;
}
