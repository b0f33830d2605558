// Estimates how often bytes occur, from a sample of the text being searched.
import type { CharSet } from '../unicode/char-set.js';

const WIDE = 8;

export class ByteOdds {
  /** The chance that a byte is below the index. */
  private readonly below = new Float64Array(257);

  constructor(sample: Uint8Array) {
    // A byte that the sample lacks may yet turn up, and a printable one more likely than the rest.
    const counts = new Float64Array(256).fill(0.01).fill(1, 0x20, 0x7f);
    for (let at = 0; at < sample.length; at++) counts[sample[at]]++;
    const total = counts.reduce((sum, count) => sum + count);
    for (let byte = 0; byte < 256; byte++) this.below[byte + 1] = this.below[byte] + counts[byte] / total;
  }

  ofSet({ bounds }: CharSet): number {
    let odds = 0;
    for (let at = 0; at < bounds.length; at += 2) odds += this.below[bounds[at + 1]] - this.below[bounds[at]];
    return odds;
  }

  /**
   * Neighbouring bytes are far from independent, so each after the rarest counts for less than it claims.
   * A wide class counts for least, since digits and letters come in runs.
   */
  ofSets(sets: readonly CharSet[]): number {
    const ranked = sets
      .map((set) => ({ odds: this.ofSet(set), weight: set.size > WIDE ? 0.35 : 0.75 }))
      .sort((a, b) => a.odds - b.odds);
    return ranked.reduce((product, { odds, weight }, rank) => product * odds ** (rank === 0 ? 1 : weight), 1);
  }
}
