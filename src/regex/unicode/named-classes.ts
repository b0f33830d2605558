// The classes that have a short name: `\w`, `\d`, `\s`, `\h` and `[[:alpha:]]` with its kin.
import { CharSet, type Range } from './char-set.js';
import { unicodeTable } from './tables.js';

/** Each pair of characters is the first and last of a range. */
const POSIX_RANGES = {
  alnum: '09AZaz',
  alpha: 'AZaz',
  ascii: '\x00\x7f',
  blank: '\t\t  ',
  cntrl: '\x00\x1f\x7f\x7f',
  digit: '09',
  graph: '!~',
  lower: 'az',
  print: ' ~',
  punct: '!/:@[`{~',
  space: '\t\r  ',
  upper: 'AZ',
  word: '09AZ__az',
  xdigit: '09AFaf',
};

/** PCRE's `\h` and `\v`, which are fixed lists. */
const SPACE_RANGES = {
  horizontalSpace: '\t\t  \xa0\xa0\u1680\u1680\u180e\u180e\u2000\u200a\u202f\u202f\u205f\u205f\u3000\u3000',
  verticalSpace: '\n\r\x85\x85\u2028\u2029',
};

export type PosixClassName = keyof typeof POSIX_RANGES;
export type PerlClassName = 'word' | 'digit' | 'space' | 'xdigit' | keyof typeof SPACE_RANGES;

export function isPosixClassName(name: string): name is PosixClassName {
  return Object.hasOwn(POSIX_RANGES, name);
}

export function posixClass(name: PosixClassName): CharSet {
  return setOfPairs(POSIX_RANGES[name]);
}

function setOfPairs(pairs: string): CharSet {
  const ranges: Range[] = [];
  for (let at = 0; at < pairs.length; at += 2) ranges.push([pairs.charCodeAt(at), pairs.charCodeAt(at + 1)]);
  return CharSet.fromRanges(ranges);
}

const unicodeClasses: Partial<Record<PerlClassName, CharSet>> = {};

export function perlClass(name: PerlClassName, unicode: boolean): CharSet {
  if (name === 'horizontalSpace' || name === 'verticalSpace')
    return setOfPairs(SPACE_RANGES[name]).intersect(unicode ? CharSet.ALL : CharSet.ASCII);
  if (!unicode || name === 'xdigit') return posixClass(name);
  unicodeClasses[name] ??= new CharSet(unicodeTable(name));
  return unicodeClasses[name];
}
