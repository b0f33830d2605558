// Searches for a list of built-in rules: one automaton for all their triggers, then the full rules where one fires.
import { lazy } from '../base/lazy.js';
import { decodeBefore, widthOf } from '../base/utf8.js';
import { type Haystack, type Matcher, MatcherWrapper, Outcome } from '../regex/search.js';
import type { Searcher } from '../regex/searcher.js';
import { Dialect } from '../transform/dialect/dialect.js';
import { except } from '../transform/scopes/except.js';
import { PLACEHOLDER } from './context-rules.js';
import { MAX_LOOK_BEHIND, type SecretRule } from './rule.js';

/** No flag of the user's changes what the rules mean. */
const dialect = lazy(() => new Dialect({}));
const isPlaceholder = lazy(() => except([dialect().read(PLACEHOLDER)], dialect()));

export function searcherFor(sources: readonly string[], within = dialect()): Searcher {
  return within.plan(
    sources.map((source) => within.read(source)),
    false,
  ).matcher;
}

/** The rules that share a trigger. */
interface Entry {
  readonly rules: readonly number[];
  readonly searcher: () => Searcher;
}

export function matcherFor(rules: readonly SecretRule[]): Matcher {
  const byTrigger = new Map<string, number[]>();
  for (const [index, { trigger }] of rules.entries())
    byTrigger.set(trigger, [...(byTrigger.get(trigger) ?? []), index]);
  const entries = Array.from(
    byTrigger.values(),
    (indices): Entry => ({
      rules: indices,
      searcher: lazy(() => searcherFor(indices.map((index) => rules[index].pattern))),
    }),
  );
  // Of two triggers with the same start, such as `sk-` and `sk-ant-`, the longer is the one that matters.
  return new RuleMatcher(searcherFor([...byTrigger.keys()], new Dialect({ matchKind: 'leftmost-longest' })), entries);
}

class RuleMatcher extends MatcherWrapper {
  constructor(
    triggers: Matcher,
    private readonly entries: readonly Entry[],
  ) {
    super(triggers);
  }

  search(haystack: Haystack, from: number): Outcome {
    const { found } = this;
    for (let start = from; ; start = found.origin + 1) {
      const triggered = this.inner.search(haystack, start, start);
      if (triggered !== Outcome.Match) return triggered;
      const outcome = this.confirm(haystack, this.entries[found.pattern]);
      if (outcome !== Outcome.None) return outcome;
    }
  }

  override contextStart({ bytes }: Haystack, from: number): number {
    let start = from;
    while (start > 0 && from - start < MAX_LOOK_BEHIND) start -= widthOf(decodeBefore(bytes, start));
    return start;
  }

  private confirm(haystack: Haystack, entry: Entry): Outcome {
    const { found } = this;
    const searcher = entry.searcher();
    const outcome = searcher.matchAt(haystack, found.origin);
    if (outcome !== Outcome.Match) return outcome;
    found.slots.set(searcher.found.slots);
    found.pattern = entry.rules[searcher.found.pattern];
    const [start, end] = found.slots;
    return end - start <= MAX_LOOK_BEHIND && isPlaceholder()?.(haystack.bytes, start, end) ? Outcome.None : outcome;
  }
}
