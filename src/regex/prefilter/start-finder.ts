// The prefilter: finds where a match may start, much faster than an engine could rule out the places between.
//
// It may let through a start where nothing matches, but never skips one where something does, and the haystack's end is
// always a start. For `\w+@` it finds each `@` and walks back over word characters: Rust regex's reverse-inner strategy.
// Several literals are found at once by nibble look-ups, which is Hyperscan's Teddy.

import type { Ir, Pattern } from '../ir/ir.js';
import { SetTable } from '../program/set-table.js';
import type { Haystack } from '../search.js';
import { ByteOdds, SAMPLE_SIZE } from './byte-odds.js';
import { chooseFingerprint } from './fingerprint.js';
import { FingerprintScan, isWorthScanning } from './fingerprint-scan.js';
import { FirstByteScan } from './first-byte-scan.js';
import { leadingRunOf } from './leading-run.js';

/** Choosing a fingerprint takes a few milliseconds, so it waits until there is this much text to gain on. */
const WORTH_PLANNING = 1 << 15;
/** After a fingerprint has proved too common, the text is sampled again this much later. */
const PAUSE = 1 << 24;
/** In a haystack shorter than this, a call to the kernel costs more than it saves. */
const MIN_VECTOR_LENGTH = 96;

export class StartFinder {
  private readonly roots: readonly Ir[];
  private readonly plain: FirstByteScan;
  private readonly leadingRun: SetTable | undefined;
  private vector: FingerprintScan | undefined;
  private untilPlanning = WORTH_PLANNING;

  constructor(patterns: readonly Pattern[], stepsByByte: boolean) {
    this.roots = patterns.map(({ root }) => root);
    this.plain = new FirstByteScan(this.roots, stepsByByte);
    const run = patterns.length === 1 && !stepsByByte && leadingRunOf(patterns[0]);
    this.leadingRun = run ? new SetTable([run]) : undefined;
  }

  /** No match starts from `failed`, where an attempt has failed, up to this offset. */
  ruledOutTo({ bytes, end }: Haystack, failed: number): number {
    return this.leadingRun?.skipMembers(0, bytes, failed, end) ?? failed;
  }

  /** The first possible start from `from` on. The haystack's end always is one. */
  next(haystack: Haystack, from: number): number {
    const { vector } = this;
    const { end } = haystack;
    if (vector && !vector.stoppedPaying) {
      return end < MIN_VECTOR_LENGTH ? this.plain.next(haystack, from, end) : vector.next(haystack, from);
    }
    this.vector = undefined;
    if (this.untilPlanning <= Math.min(end - from, WORTH_PLANNING) && end >= MIN_VECTOR_LENGTH) {
      this.plan(haystack, from);
      return this.next(haystack, from);
    }
    const start = this.plain.next(haystack, from, end);
    this.untilPlanning = Math.max(0, this.untilPlanning - (start - from + 1));
    return start;
  }

  private plan({ bytes, end }: Haystack, from: number): void {
    const sampleEnd = Math.min(from + SAMPLE_SIZE, end);
    const odds = new ByteOdds(bytes.subarray(Math.max(0, sampleEnd - SAMPLE_SIZE), sampleEnd));
    const fingerprint = chooseFingerprint(this.roots, odds);
    this.vector = isWorthScanning(fingerprint) ? FingerprintScan.load(fingerprint, odds, this.plain) : undefined;
    this.untilPlanning = PAUSE;
  }
}
