// Searches by trying an engine at each start that the prefilter lets through.
import type { Engine } from './engines/engine.js';
import type { LookBehindContext } from './look-behind-context.js';
import type { StartFinder } from './prefilter/start-finder.js';
import { type Found, type Haystack, type Matcher, Outcome } from './search.js';

export class Searcher implements Matcher {
  constructor(
    private readonly starts: StartFinder,
    private readonly engine: Engine,
    private readonly context: () => LookBehindContext,
    readonly found: Found,
    readonly stepsByByte: boolean,
  ) {}

  search(haystack: Haystack, from: number, previousEnd: number): Outcome {
    const { starts, engine } = this;
    let start = engine.isSuspendedAt(haystack, from) ? from : starts.next(haystack, from);
    for (;;) {
      const outcome = engine.attempt(haystack, start, previousEnd);
      if (outcome !== Outcome.None || start === haystack.end) {
        this.found.origin = start;
        return outcome === Outcome.None && !haystack.final ? Outcome.Undecided : outcome;
      }
      const retry = Math.max(engine.retryFrom(haystack, from, start), starts.ruledOutTo(haystack, start));
      start = starts.next(haystack, retry);
    }
  }

  /** Tries only the match that begins exactly at `start`. */
  matchAt(haystack: Haystack, start: number): Outcome {
    return this.engine.attempt(haystack, start, start);
  }

  contextStart(haystack: Haystack, from: number): number {
    return this.context().startFor(haystack, from);
  }
}
