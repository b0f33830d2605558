// Searches by trying an engine at each start that the prefilter lets through. Once the input has proved long, the
// compiled loop goes first, and leaves to the engine only the attempts that it hands back.
import type { LoopDriver } from './compiled/driver.js';
import type { Engine } from './engines/engine.js';
import type { LookBehindContext } from './look-behind-context.js';
import type { FirstByteScan } from './prefilter/first-byte-scan.js';
import { FOUND, type Found, type Haystack, type Matcher, Outcome, type Progress, type Substitution } from './search.js';

export interface SearcherParts {
  readonly starts: Pick<FirstByteScan, 'next' | 'ruledOutTo'>;
  readonly engine: Engine;
  readonly context: () => LookBehindContext;
  readonly found: Found;
  readonly stepsByByte: boolean;
  /** Undefined if there can be no such loop. */
  readonly compile: (sample: Uint8Array, substitution?: Substitution) => LoopDriver | undefined;
  /** How many bytes of text it takes to repay compiling. */
  readonly compileAfter: number;
}

const SAMPLE_SIZE = 1 << 14;

/** A loop that is compiled when enough text has come for it. */
class PendingLoop {
  driver: LoopDriver | undefined;
  private epoch = 0;
  private end = 0;
  private seen = 0;
  private sample: Uint8Array[] = [];

  constructor(
    private readonly parts: SearcherParts,
    private readonly substitution?: Substitution,
  ) {}

  driverFor(haystack: Haystack, from: number): LoopDriver | undefined {
    if (this.seen === Infinity || (haystack.epoch === this.epoch && haystack.end === this.end)) return this.driver;
    const fresh = Math.max(from, haystack.epoch === this.epoch ? this.end : 0);
    const { compile, compileAfter } = this.parts;
    [this.epoch, this.end] = [haystack.epoch, haystack.end];
    this.seen += Math.max(0, haystack.end - fresh);
    if (this.seen < compileAfter - SAMPLE_SIZE) return undefined;
    this.sample.push(
      new Uint8Array(haystack.bytes.subarray(Math.max(fresh, haystack.end - SAMPLE_SIZE), haystack.end)),
    );
    if (this.seen < compileAfter) return undefined;
    this.seen = Infinity;
    this.driver = compile(Buffer.concat(this.sample.splice(0)), this.substitution);
    return this.driver;
  }
}

export class Searcher implements Matcher {
  readonly found: Found;
  readonly stepsByByte: boolean;
  private readonly searching: PendingLoop;
  private readonly substituting = new WeakMap<Substitution, PendingLoop>();
  /** Any loop can search, so the one that has just substituted goes on with the block that it has. */
  private driver: LoopDriver | undefined;

  constructor(private readonly parts: SearcherParts) {
    this.found = parts.found;
    this.stepsByByte = parts.stepsByByte;
    this.searching = new PendingLoop(parts);
  }

  search(haystack: Haystack, from: number, previousEnd: number): Outcome {
    const { starts, engine } = this.parts;
    let start = engine.isSuspendedAt(haystack, from) ? from : this.nextStart(haystack, from);
    while (start !== FOUND) {
      const outcome = engine.attempt(haystack, start, previousEnd);
      if (outcome !== Outcome.None || start === haystack.end) {
        this.found.origin = start;
        return outcome === Outcome.None && !haystack.final ? Outcome.Undecided : outcome;
      }
      const retry = Math.max(engine.retryFrom(haystack, from, start), starts.ruledOutTo(haystack, start));
      start = this.nextStart(haystack, retry);
    }
    return Outcome.Match;
  }

  substitute(haystack: Haystack, substitution: Substitution, progress: Progress): void {
    let pending = this.substituting.get(substitution);
    if (!pending) {
      pending = new PendingLoop(this.parts, substitution);
      this.substituting.set(substitution, pending);
    }
    const driver = pending.driverFor(haystack, progress.position);
    if (!driver || this.parts.engine.isSuspendedAt(haystack, progress.position)) return;
    this.driver = driver;
    driver.substitute(haystack, progress, substitution.keepsGaps);
  }

  /** Tries only the match that begins exactly at `start`. */
  matchAt(haystack: Haystack, start: number): Outcome {
    return this.parts.engine.attempt(haystack, start, start);
  }

  contextStart(haystack: Haystack, from: number): number {
    return this.parts.context().startFor(haystack, from);
  }

  private nextStart(haystack: Haystack, from: number): number {
    this.driver ??= this.searching.driverFor(haystack, from);
    const start = this.driver ? this.driver.find(haystack, from) : from;
    return start === FOUND ? FOUND : this.parts.starts.next(haystack, start);
  }
}
