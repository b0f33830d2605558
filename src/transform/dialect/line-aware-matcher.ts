// Refuses the empty matches that belong to no line: inside a CRLF, after the last line break, and in empty input.
// A pattern that spells `\z` may have the one after the last line break.

import { CR, LF } from '../../base/utf8.js';
import { between } from '../../regex/ir/assertions.js';
import { mayMatchEmpty } from '../../regex/ir/facts.js';
import { type Pattern, sequence } from '../../regex/ir/ir.js';
import {
  type Haystack,
  type Matcher,
  MatcherWrapper,
  Outcome,
  type Progress,
  type Substitution,
} from '../../regex/search.js';
import { CharSet, EDGE } from '../../regex/unicode/char-set.js';

export function withinLines(matcher: Matcher, patterns: readonly Pattern[], lineBreaks: CharSet): Matcher {
  return patterns.some(mayMatchEmpty) ? new LineAwareMatcher(matcher, patterns, lineBreaks) : matcher;
}

/** Where one pattern may match at the very end, an earlier one that may not must leave that place to it. */
export function keptFromTheEnd(patterns: readonly Pattern[], lineBreaks: CharSet): readonly Pattern[] {
  if (!patterns.some(({ spellsTextEnd }) => spellsTextEnd)) return patterns;
  const elsewhere = between(lineBreaks, CharSet.of(EDGE), (afterBreak, atEnd) => !(afterBreak && atEnd));
  return patterns.map((each) => (each.spellsTextEnd ? each : { ...each, root: sequence([elsewhere, each.root]) }));
}

class LineAwareMatcher extends MatcherWrapper {
  constructor(
    inner: Matcher,
    private readonly patterns: readonly Pattern[],
    private readonly lineBreaks: CharSet,
  ) {
    super(inner);
  }

  substitute(haystack: Haystack, substitution: Substitution, progress: Progress): void {
    this.inner.substitute?.(haystack, substitution, progress);
  }

  search(haystack: Haystack, from: number, previousEnd: number): Outcome {
    const { bytes, end, final } = haystack;
    for (let start = from; ; ) {
      const outcome = this.inner.search(haystack, start, previousEnd);
      const at = this.found.slots[1];
      if (outcome !== Outcome.Match || this.found.slots[0] < at) return outcome;
      if (at === end && (at === 0 || this.lineBreaks.has(bytes[at - 1]))) {
        if (!final) return Outcome.Undecided;
        return at > 0 && this.patterns[this.found.pattern].spellsTextEnd ? outcome : Outcome.None;
      }
      if (at === 0 || at === end || bytes[at - 1] !== CR || bytes[at] !== LF || !this.lineBreaks.has(CR))
        return outcome;
      start = Math.max(at, this.found.origin + 1);
    }
  }
}
