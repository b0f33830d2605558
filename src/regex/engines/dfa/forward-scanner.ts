// Scans forwards with a lazy DFA, and keeps the threads that have read far and failed, so that no later scan follows them.
//
// `.*x|a` reads to the line's end before it settles for `a`. The next scan takes the failed threads along, ranked above
// its own, and stops when only those are left. So a scan that reads far in vain adds a thread to those that are known to
// fail there, which can happen once for each instruction: finding all matches is linear. This is Reps's "maximal munch"
// memo (1998), but of threads rather than states, so it needs no table and outlives the DFA's cache.
import { NOWHERE } from '../../program/program.js';
import { type Haystack, Outcome } from '../../search.js';
import { END_OF_FAILED, Key } from './determinizer.js';
import { type LazyDfa, Start } from './lazy-dfa.js';

/** Reading this many bytes in vain costs less than remembering it. */
const SHORT_DETOUR = 256;

export class ForwardScanner {
  /** In all scans so far. */
  bytesRead = 0;
  private start = 0;
  /** The key of a state that leads to no match from `failedAt`, in the text of this epoch and end. */
  private failed: number[] | undefined;
  private failedAt = 0;
  private epoch = 0;
  private end = 0;

  constructor(
    readonly dfa: LazyDfa,
    private readonly kind: Start.Anchored | Start.Unanchored,
    private readonly shortDetour = SHORT_DETOUR,
  ) {}

  scan(haystack: Haystack, start: number): Outcome {
    const { dfa } = this;
    this.start = start;
    if (this.failed) this.catchUp(haystack, start);
    dfa.begin(haystack, start, this.kind);
    if (!this.failed) return this.resume(haystack);
    const isAlive = dfa.advance(haystack, this.failedAt);
    this.bytesRead += dfa.position - start;
    if (!isAlive) return dfa.matchEdge === NOWHERE ? Outcome.None : Outcome.Match;
    if (dfa.position === this.failedAt) {
      const key = dfa.key();
      const joined = this.failed.slice();
      joined.push(END_OF_FAILED);
      for (let thread: number = Key.Threads; thread < key.length; thread++) joined.push(key[thread]);
      dfa.enter(joined, dfa.position);
    }
    return this.resume(haystack);
  }

  /** Goes on with a scan that was undecided. */
  resume(haystack: Haystack): Outcome {
    const { dfa } = this;
    const from = dfa.position;
    const outcome = dfa.scanForward(haystack);
    this.bytesRead += dfa.position - from;
    const inVainFrom = Math.max(this.start, dfa.matchEdge);
    const isOver = outcome === Outcome.Match || (outcome === Outcome.None && this.kind === Start.Anchored);
    if (isOver && dfa.position - inVainFrom > this.shortDetour) this.remember(haystack, inVainFrom + 1);
    return outcome;
  }

  /** Moves the failed threads on to `position`, unless they are past it. */
  private catchUp(haystack: Haystack, position: number): void {
    const { dfa } = this;
    if (haystack.epoch !== this.epoch || haystack.end !== this.end) this.failed = undefined;
    if (!this.failed || this.failedAt >= position) return;
    dfa.enter(this.failed, this.failedAt);
    this.failed = dfa.advance(haystack, position) ? dfa.key() : undefined;
    this.failedAt = dfa.position;
  }

  /** Repeats the last scan as far as `from`, after which it found nothing, and adds its threads to the failed ones. */
  private remember(haystack: Haystack, from: number): void {
    const { dfa } = this;
    const { position, matchEdge, matchedPattern } = dfa;
    this.catchUp(haystack, from);
    dfa.begin(haystack, this.start, this.kind);
    if (dfa.advance(haystack, this.failed ? this.failedAt : from)) {
      const key = dfa.key();
      const earlier = this.failed && this.failedAt === dfa.position ? this.failed.slice(Key.Threads) : [];
      // Their order no longer matters, and a fixed one keeps the states few.
      const threads = [...new Set(earlier.concat(key.slice(Key.Threads)))].sort((a, b) => a - b);
      this.failed = key.slice(0, Key.Threads).concat(threads);
      [this.failedAt, this.epoch, this.end] = [dfa.position, haystack.epoch, haystack.end];
    }
    Object.assign(dfa, { position, matchEdge, matchedPattern });
  }
}
