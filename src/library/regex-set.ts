// Many patterns, searched for in one pass.

import { OptionError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import type { OpenMatchSource } from '../regex/match-cursor.js';
import { Haystack } from '../regex/search.js';
import { planSetScan } from '../regex/set-scan.js';
import type { BuiltPattern } from './built-pattern.js';
import { type Match, matchOf } from './captures.js';
import { checkRegexOptions, compile, firstMatchIn, matchesIn, type RegexOptions, readPattern } from './compile.js';
import { type Like, Subjects, subjectOf, type Text } from './subject.js';

export interface SetMatch<Kind extends Text = string> extends Match<Kind> {
  /** The index of the pattern that matched. */
  readonly pattern: number;
}

export class RegexSet {
  /** The number of patterns. */
  readonly length: number;
  readonly #matches: OpenMatchSource;
  readonly #scan: () => (haystack: Haystack) => number[];
  readonly #subjects = new Subjects();

  constructor(patterns: Iterable<string | BuiltPattern>, options: RegexOptions = {}) {
    checkRegexOptions(options);
    if (options.fuzzy !== undefined)
      throw new OptionError('a RegexSet cannot be fuzzy, since each cost takes a pass of its own');
    const lowered = Array.from(patterns, (pattern) => readPattern(pattern, options));
    const orNothing = lowered.length > 0 ? lowered : [readPattern('(*FAIL)', options)];
    this.length = lowered.length;
    this.#matches = compile(orNothing, options, false).matches;
    this.#scan = lazy(() => planSetScan(lowered, options));
  }

  isMatch(text: Text): boolean {
    return firstMatchIn(this.#matches, this.#subjects.borrow(text)) !== undefined;
  }

  /** The indices of all the patterns that match somewhere, even where their matches overlap. */
  matches(text: Text): number[] {
    const { bytes, length } = this.#subjects.borrow(text);
    return this.#scan()(new Haystack(bytes, length));
  }

  /** The leftmost match at or after `from`. Where several patterns match there, the first wins. */
  find<Input extends Text>(text: Input, from = 0): SetMatch<Like<Input>> | undefined {
    const subject = this.#subjects.borrow(text);
    const found = firstMatchIn(this.#matches, subject, from);
    return found && { pattern: found.pattern, ...matchOf(subject, found.slots) };
  }

  *findIter<Input extends Text>(text: Input): IterableIterator<SetMatch<Like<Input>>> {
    const subject = subjectOf(text);
    for (const { pattern, slots } of matchesIn(this.#matches, subject)) yield { pattern, ...matchOf(subject, slots) };
  }
}
