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

export type PosixClassName = keyof typeof POSIX_RANGES;
export type PerlClassName = 'word' | 'digit' | 'space' | 'xdigit';

export function isPosixClassName(name: string): name is PosixClassName {
  return Object.hasOwn(POSIX_RANGES, name);
}

export function posixClass(name: PosixClassName): CharSet {
  const pairs = POSIX_RANGES[name];
  const ranges: Range[] = [];
  for (let at = 0; at < pairs.length; at += 2) ranges.push([pairs.charCodeAt(at), pairs.charCodeAt(at + 1)]);
  return CharSet.fromRanges(ranges);
}

const unicodeClasses: Partial<Record<PerlClassName, CharSet>> = {};

export function perlClass(name: PerlClassName, unicode: boolean): CharSet {
  if (!unicode || name === 'xdigit') return posixClass(name);
  unicodeClasses[name] ??= new CharSet(unicodeTable(name));
  return unicodeClasses[name];
}
