// Tries generated code before another engine. It finds a match and its groups in one pass, and hands on what is hard.
import { type Haystack, Outcome } from '../../search.js';
import type { Engine } from '../engine.js';
import { type Attempt, FUEL, GAVE_UP, MATCHED } from './generate.js';

/** Generating and compiling takes a few milliseconds, which this many attempts repay. */
const WORTH_GENERATING = 1000;
/** The fuel that failed attempts may spend for each byte that the search moves on. This keeps it linear. */
const FUEL_PER_BYTE = 12;
const SAVINGS = 8 * FUEL;
/** Once the savings are spent, the other engine takes this many attempts. */
const PAUSE = 4096;

export class GeneratedFirst implements Engine {
  private generated: Attempt | undefined;
  private delegated = true;
  private savings = SAVINGS;
  private lastStart = 0;

  /** @param waiting How many attempts the other engine takes before generated code is next tried. */
  constructor(
    private readonly other: Engine,
    private readonly generate: () => Attempt | undefined,
    private waiting = WORTH_GENERATING,
  ) {}

  isSuspendedAt(haystack: Haystack, start: number): boolean {
    return this.delegated && this.other.isSuspendedAt(haystack, start);
  }

  retryFrom(haystack: Haystack, from: number, start: number): number {
    return this.delegated ? this.other.retryFrom(haystack, from, start) : start + 1;
  }

  attempt(haystack: Haystack, start: number, previousEnd: number): Outcome {
    if (this.waiting === 0 && !this.isSuspendedAt(haystack, start)) {
      this.generated ??= this.generate();
      const result = this.generated ? this.generated(haystack, start) : GAVE_UP;
      this.delegated = result === GAVE_UP;
      // A cheap failure pays for itself, since the search moves on by a byte or more.
      if (this.delegated || result > FUEL_PER_BYTE) this.charge(start, this.delegated ? FUEL : result);
      if (!this.delegated) return result === MATCHED ? Outcome.Match : Outcome.None;
    } else if (this.waiting > 0) {
      this.waiting--;
    }
    this.delegated = true;
    return this.other.attempt(haystack, start, previousEnd);
  }

  private charge(start: number, fuel: number): void {
    // A start that lies behind the last one is in a new haystack.
    const moved = Math.min(start >= this.lastStart ? start - this.lastStart : start, SAVINGS);
    this.lastStart = start;
    this.savings = Math.min(this.savings + FUEL_PER_BYTE * moved, SAVINGS) - fuel;
    if (this.savings >= 0) return;
    this.savings = FUEL;
    this.waiting = PAUSE;
  }
}
