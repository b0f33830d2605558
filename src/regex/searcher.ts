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
const SAMPLE_PIECES = 16;
const MOST_RECOMPILES = 3;

/** A copy of pieces from all over the text, since any one stretch may be unlike the rest. */
function sampleOf(text: Uint8Array): Uint8Array {
  if (text.length <= SAMPLE_SIZE) return new Uint8Array(text);
  const sample = new Uint8Array(SAMPLE_SIZE);
  const size = SAMPLE_SIZE / SAMPLE_PIECES;
  for (let piece = 0; piece < SAMPLE_PIECES; piece++) {
    const start = piece * Math.floor(text.length / SAMPLE_PIECES);
    sample.set(text.subarray(start, start + size), piece * size);
  }
  return sample;
}

/** A loop that is compiled when enough text has come for it, and again if that text was misleading. */
class PendingLoop {
  driver: LoopDriver | undefined;
  private epoch = 0;
  private end = 0;
  private seen = 0;
  private readonly sample: Uint8Array[] = [];
  private recompiles = 0;

  constructor(
    private readonly parts: SearcherParts,
    private readonly substitution?: Substitution,
  ) {}

  driverFor(haystack: Haystack, from: number): LoopDriver | undefined {
    if (this.driver?.isMisled) this.recompile(this.driver, haystack, from);
    if (this.seen === Infinity || (haystack.epoch === this.epoch && haystack.end === this.end)) return this.driver;
    const fresh = Math.max(from, haystack.epoch === this.epoch ? this.end : 0);
    const { compile, compileAfter } = this.parts;
    [this.epoch, this.end] = [haystack.epoch, haystack.end];
    this.seen += Math.max(0, haystack.end - fresh);
    if (this.seen < compileAfter - SAMPLE_SIZE) return undefined;
    this.sample.push(sampleOf(haystack.bytes.subarray(fresh, haystack.end)));
    if (this.seen < compileAfter) return undefined;
    this.seen = Infinity;
    this.driver = compile(Buffer.concat(this.sample), this.substitution);
    return this.driver;
  }

  /** The sample only grows, so that text which keeps changing kind ends up with one plan for all its kinds. */
  private recompile(driver: LoopDriver, { bytes, end }: Haystack, from: number): void {
    const start = Math.max(0, Math.min(from, end - SAMPLE_SIZE));
    driver.isMisled = false;
    if (end - start < SAMPLE_SIZE / 4 || this.recompiles++ >= MOST_RECOMPILES) return;
    this.sample.push(sampleOf(bytes.subarray(start, end)));
    this.driver = this.parts.compile(Buffer.concat(this.sample), this.substitution) ?? driver;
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
    if (!this.driver || (this.driver.isMisled && this.driver === this.searching.driver))
      this.driver = this.searching.driverFor(haystack, from);
    const start = this.driver ? this.driver.find(haystack, from) : from;
    return start === FOUND ? FOUND : this.parts.starts.next(haystack, start);
  }
}
