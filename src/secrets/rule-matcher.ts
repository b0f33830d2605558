// Searches for a list of built-in rules: one automaton for all their triggers, then the full rules where one fires.
import { lazy } from '../base/lazy.js';
import { endOfWholeCharacters, isInsideCharacter } from '../base/utf8.js';
import { Haystack, MatcherWrapper, Outcome } from '../regex/search.js';
import type { Searcher } from '../regex/searcher.js';
import type { Anchored } from '../regex/stored/anchored.js';
import type { SharedScan } from '../regex/stored/shared-scan.js';
import { isPlaceholder } from './context/judge.js';
import { longValue } from './long-value.js';
import { type Candidate, MAX_LOOK_BEHIND, type SecretRule, type Sequel, textOf } from './rule.js';
import { loadRules } from './stored-rules.js';

/** An attempt sees this many bytes. A value that is longer goes on as a sequel. */
const MAX_ATTEMPT = 1 << 16;

/** A rule, ready to be tried. */
interface Attempt {
  readonly index: number;
  readonly rule: SecretRule;
  readonly pattern: () => Anchored;
  /** The rule has read all that it may, in vain, and rests up to here. That keeps a very long line linear. */
  rests?: { readonly epoch: number; readonly until: number };
}

export function matcherFor(rules: readonly SecretRule[], scan: SharedScan): RuleMatcher {
  const { triggers, patternOf } = loadRules(rules, scan);
  const byTrigger = new Map<string, Attempt[]>();
  rules.forEach((rule, index) => {
    const attempt = { index, rule, pattern: lazy(() => patternOf(index)) };
    if (!byTrigger.get(rule.trigger)?.push(attempt)) byTrigger.set(rule.trigger, [attempt]);
  });
  return new RuleMatcher(triggers, [...byTrigger.values()]);
}

export class RuleMatcher extends MatcherWrapper {
  /** What may follow the last match. */
  sequel: Sequel | undefined;

  constructor(
    private readonly triggers: Searcher,
    /** For each trigger, the rules that share it. */
    private readonly entries: readonly (readonly Attempt[])[],
    private readonly inSource = false,
  ) {
    super(triggers);
  }

  forSourceCode(): RuleMatcher {
    return new RuleMatcher(this.triggers, this.entries, true);
  }

  search(haystack: Haystack, from: number): Outcome {
    const { found } = this;
    for (let start = from; ; start = found.origin + 1) {
      const triggered = this.inner.search(haystack, start, start);
      if (triggered !== Outcome.Match) return triggered;
      do {
        const outcome = this.tryRules(haystack);
        if (outcome !== Outcome.None) return outcome;
      } while (this.findShorterTrigger(haystack));
    }
  }

  private tryRules(haystack: Haystack): Outcome {
    const { pattern, origin } = this.found;
    let before: string | undefined;
    for (const attempt of this.entries[pattern]) {
      if (!attempt.pattern().firstBytes.has(haystack.bytes[origin])) continue;
      const { follows } = attempt.rule;
      if (follows) before ??= textOf(haystack.bytes, origin - MAX_LOOK_BEHIND, origin);
      const outcome = follows?.(before ?? '') === false ? Outcome.None : this.confirm(haystack, attempt);
      if (outcome !== Outcome.None) return outcome;
    }
    return Outcome.None;
  }

  /** Where `sk-ant-` has led to no token, `sk-` still may. */
  private findShorterTrigger({ bytes }: Haystack): boolean {
    const { found } = this;
    const { pattern, origin } = found;
    while (found.pattern === pattern) {
      const shorter = new Haystack(bytes, endOfWholeCharacters(bytes, origin, found.slots[1] - 1));
      if (this.triggers.matchAt(shorter, origin) !== Outcome.Match) return false;
    }
    return true;
  }

  override contextStart({ bytes, end }: Haystack, from: number): number {
    let start = Math.max(0, from - MAX_LOOK_BEHIND);
    while (isInsideCharacter(bytes, start, end)) start--;
    return start;
  }

  private confirm(haystack: Haystack, attempt: Attempt): Outcome {
    const { found } = this;
    const { origin } = found;
    const { rule, rests } = attempt;
    if (rests?.epoch === haystack.epoch && origin < rests.until) return Outcome.None;
    const pattern = attempt.pattern();
    const limit = origin + MAX_ATTEMPT;
    let outcome = matchBefore(limit, pattern, haystack, origin);
    const isLong = outcome === Outcome.Undecided && haystack.end > limit;
    if (isLong) {
      const { bytes } = haystack;
      outcome = pattern.matchAt(new Haystack(bytes, endOfWholeCharacters(bytes, origin, limit)), origin);
      if (outcome === Outcome.None) attempt.rests = { epoch: haystack.epoch, until: origin + MAX_ATTEMPT / 2 };
    }
    if (outcome !== Outcome.Match) return outcome;

    const [start, end] = pattern.found.slots;
    const candidate = this.candidate(haystack, start, end);
    if (isPlaceholder(candidate.value) || rule.accepts?.(candidate) === false) {
      if (isLong) attempt.rests = { epoch: haystack.epoch, until: origin + MAX_ATTEMPT / 2 };
      return Outcome.None;
    }
    found.slots.set(pattern.found.slots);
    found.pattern = attempt.index;
    this.sequel = isLong && end > limit - 4 ? longValue(candidate) : rule.sequel?.(candidate);
    return outcome;
  }

  private candidate(haystack: Haystack, start: number, end: number): Candidate {
    const { bytes } = haystack;
    const before = textOf(bytes, start - MAX_LOOK_BEHIND, start);
    return {
      before: before.slice(Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r')) + 1),
      value: textOf(bytes, start, end),
      next: end < haystack.end ? String.fromCharCode(bytes[end]) : '',
      inSource: this.inSource,
    };
  }
}

/** Attempts a match as if no text had yet arrived beyond `limit`. */
function matchBefore(limit: number, pattern: Anchored, haystack: Haystack, origin: number): Outcome {
  const { end, final } = haystack;
  if (end <= limit) return pattern.matchAt(haystack, origin);
  haystack.end = endOfWholeCharacters(haystack.bytes, origin, limit);
  haystack.final = false;
  const outcome = pattern.matchAt(haystack, origin);
  haystack.end = end;
  haystack.final = final;
  return outcome;
}
