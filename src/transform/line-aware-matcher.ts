// Refuses the empty matches that belong to no line: inside a CRLF, after the last line break, and in empty input.
import { CR, LF } from '../base/utf8.js';
import { canBeEmpty } from '../regex/ir/facts.js';
import { nodesOfPattern, type Pattern } from '../regex/ir/ir.js';
import { type Haystack, type Matcher, MatcherWrapper, Outcome } from '../regex/search.js';
import type { CharSet } from '../regex/unicode/char-set.js';

export function withinLines(matcher: Matcher, patterns: readonly Pattern[], lineBreaks: CharSet): Matcher {
  const mayMatchEmpty = (pattern: Pattern) =>
    canBeEmpty(pattern.root) || nodesOfPattern(pattern).some(({ kind }) => kind === 'keepOut');
  return patterns.some(mayMatchEmpty) ? new LineAwareMatcher(matcher, lineBreaks) : matcher;
}

class LineAwareMatcher extends MatcherWrapper {
  constructor(
    inner: Matcher,
    private readonly lineBreaks: CharSet,
  ) {
    super(inner);
  }

  search(haystack: Haystack, from: number, previousEnd: number): Outcome {
    const { bytes, end, final } = haystack;
    for (let start = from; ; ) {
      const outcome = this.inner.search(haystack, start, previousEnd);
      const at = this.found.slots[1];
      if (outcome !== Outcome.Match || this.found.slots[0] < at) return outcome;
      if (at === end && (at === 0 || this.lineBreaks.has(bytes[at - 1])))
        return final ? Outcome.None : Outcome.Undecided;
      if (at === 0 || at === end || bytes[at - 1] !== CR || bytes[at] !== LF || !this.lineBreaks.has(CR))
        return outcome;
      start = Math.max(at, this.found.origin + 1);
    }
  }
}
