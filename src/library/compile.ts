// What `Regex` and `RegexSet` share: their options, and the way from a pattern to its matches.
import { OptionError } from '../base/errors.js';
import { checkOptionTypes, type OptionTypes } from '../base/option-types.js';
import type { FlagOptions } from '../regex/ir/flags.js';
import type { Pattern } from '../regex/ir/ir.js';
import { lower } from '../regex/ir/lower.js';
import { MatchCursor } from '../regex/match-cursor.js';
import type { EngineOptions } from '../regex/planner.js';
import { type Found, Haystack, type Matcher, Outcome } from '../regex/search.js';
import { type ParseOptions, parse } from '../regex/syntax/parser.js';
import type { Subject, Text } from './subject.js';

export interface RegexOptions extends FlagOptions, ParseOptions, EngineOptions {}

const OPTION_TYPES: OptionTypes<RegexOptions> = {
  ignoreCase: 'true or false',
  multiline: 'true or false',
  dotAll: 'true or false',
  extended: 'true or false',
  swapGreed: 'true or false',
  crlf: 'true or false',
  unicode: 'true or false',
  octal: 'true or false',
  lineTerminator: 'a string',
  matchKind: 'a string',
  nestLimit: 'a whole number',
  sizeLimit: 'a whole number',
  backtrackLimit: 'a whole number',
  cacheCapacity: 'a whole number',
};

export function checkRegexOptions(options: RegexOptions): void {
  checkOptionTypes(options, OPTION_TYPES);
  const { lineTerminator = '\n', matchKind = 'leftmost-first' } = options;
  if (Buffer.byteLength(lineTerminator) !== 1) throw new OptionError('lineTerminator must be one ASCII character');
  if (matchKind !== 'leftmost-first' && matchKind !== 'leftmost-longest') {
    throw new OptionError("matchKind must be 'leftmost-first' or 'leftmost-longest'");
  }
}

export function readPattern(source: string, options: RegexOptions): Pattern {
  if (typeof source !== 'string') throw new OptionError('the pattern must be a string');
  return lower({ source, tree: parse(source, options) }, options);
}

/** Yields the same object each time, so read it before asking for more. */
export function* matchesIn(matcher: Matcher, subject: Subject<Text>, from = 0): Generator<Found, undefined> {
  if (!Number.isInteger(from) || from < 0) throw new OptionError('the offset to search from must be a whole number');
  const start = subject.toBytes(from);
  if (start > subject.bytes.length) return;
  const cursor = new MatchCursor(matcher, new Haystack(subject.bytes));
  cursor.restart(start);
  while (cursor.next() === Outcome.Match) yield matcher.found;
}
