// What `Regex` and `RegexSet` share: their options, and the way from a pattern to its matches.
import { OptionError } from '../base/errors.js';
import { checkOptionTypes, type OptionTypes } from '../base/option-types.js';
import { planFuzzy } from '../regex/fuzzy/index.js';
import type { FlagOptions } from '../regex/ir/flags.js';
import type { Pattern } from '../regex/ir/ir.js';
import { lower } from '../regex/ir/lower.js';
import { type MatchSource, matchesOf, type OpenMatchSource } from '../regex/match-cursor.js';
import { type EngineOptions, plan } from '../regex/planner.js';
import { type Found, Haystack, Outcome } from '../regex/search.js';
import { numberGroups } from '../regex/syntax/number-groups.js';
import { type ParseOptions, parse } from '../regex/syntax/parser.js';
import { CharSet } from '../regex/unicode/char-set.js';
import { BuiltPattern } from './built-pattern.js';
import type { Subject, Text } from './subject.js';

export interface RegexOptions extends FlagOptions, ParseOptions, EngineOptions {
  /** Match within this cost of edits. */
  readonly fuzzy?: number;
  /** The costs of insertion, deletion and substitution. Each is 1 by default. */
  readonly fuzzyCosts?: readonly [number, number, number];
}

const OPTION_TYPES: OptionTypes<RegexOptions> = {
  pcre: 'true or false',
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
  fuzzy: 'a whole number',
  fuzzyCosts: 'a string or a list',
};

export function checkRegexOptions(options: RegexOptions): void {
  checkOptionTypes(options, OPTION_TYPES);
  const { lineTerminator = '\n', matchKind = 'leftmost-first' } = options;
  if (options.fuzzyCosts && options.fuzzy === undefined) throw new OptionError('fuzzyCosts needs fuzzy');
  if (Buffer.byteLength(lineTerminator) !== 1) throw new OptionError('lineTerminator must be one ASCII character');
  if (matchKind !== 'leftmost-first' && matchKind !== 'leftmost-longest') {
    throw new OptionError("matchKind must be 'leftmost-first' or 'leftmost-longest'");
  }
}

export function readPattern(pattern: string | BuiltPattern, options: RegexOptions): Pattern {
  if (pattern instanceof BuiltPattern)
    return lower({ source: '', tree: numberGroups(pattern.node) }, { ...options, pcre: false });
  if (typeof pattern !== 'string') throw new OptionError('the pattern must be a string or come from the builder');
  return lower({ source: pattern, tree: parse(pattern, options) }, options);
}

export function compile(
  patterns: readonly Pattern[],
  options: RegexOptions,
  captures: boolean,
): { matches: OpenMatchSource; programSize: number } {
  const { fuzzy: budget, fuzzyCosts: costs } = options;
  if (budget !== undefined)
    return planFuzzy(patterns, { budget, costs, barred: CharSet.EMPTY }, { ...options, captures });
  const { matcher, programSize } = plan(patterns, { ...options, captures });
  return { matches: matchesOf(matcher), programSize };
}

function cursorIn(matches: OpenMatchSource, { bytes, length }: Subject<Text>): MatchSource {
  return matches(new Haystack(bytes, length));
}

/** Read the result before the next search. */
export function firstMatchIn(matches: OpenMatchSource, subject: Subject<Text>, from = 0): Found | undefined {
  if (!Number.isInteger(from) || from < 0) throw new OptionError('the offset to search from must be a whole number');
  const start = subject.toBytes(from);
  if (start > subject.length) return undefined;
  const cursor = cursorIn(matches, subject);
  cursor.restart(start);
  return cursor.next() === Outcome.Match ? cursor.found : undefined;
}

/** Yields the same object each time, so read it before asking for more. */
export function* matchesIn(matches: OpenMatchSource, subject: Subject<Text>): Generator<Found, undefined> {
  const cursor = cursorIn(matches, subject);
  while (cursor.next() === Outcome.Match) yield cursor.found;
}
