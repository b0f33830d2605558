// The fast way to find where a match may start: the scan kernel finds a fingerprint, and only starts near it are tried.
import { BLOCK } from '../../kernels/assembly/scan-layout.js';
import { ScanKernel } from '../../kernels/scan-kernel.js';
import type { Haystack } from '../search.js';
import type { ByteOdds } from './byte-odds.js';
import type { Fingerprint } from './fingerprint.js';
import type { FirstByteScan } from './first-byte-scan.js';
import { scanTablesFor } from './scan-tables.js';

/** In whole text, blocks start small and double, so that a search that ends early has not scanned far. */
const FIRST_BLOCK = 2048;
/** With more hits than this to a byte, looking at every byte is quicker. */
const MAX_DENSITY = 0.25;
/** Offsets are capped so that they stay small integers, which V8 handles much faster than Infinity. */
const FAR = 2 ** 30 - 1;

const canBeScanned = ({ shapes }: Fingerprint): boolean =>
  shapes.length > 0 && shapes.every(({ length }) => length > 0);

export const isWorthScanning = (fingerprint: Fingerprint): boolean =>
  canBeScanned(fingerprint) && fingerprint.cost < 2 * MAX_DENSITY;

export class FingerprintScan {
  /** The last block was dense with hits. */
  stoppedPaying = false;
  private readonly minOffset: number;
  private readonly maxOffset: number;
  private readonly isHeadByte = new Uint8Array(256);
  private epoch = 0;
  private blockSize = FIRST_BLOCK;
  /** The kernel's hits from `nextHit` to `hitCount` are all that there are from `asked` to `scannedTo`. */
  private asked = 0;
  private scannedTo = 0;
  private nextHit = 0;
  private hitCount = 0;
  /** The latest hit, and the earliest start that can reach it. */
  private hit = -1;
  private earliestStart = 0;

  static load(fingerprint: Fingerprint, odds: ByteOdds, plain: FirstByteScan): FingerprintScan | undefined {
    const kernel = canBeScanned(fingerprint) ? ScanKernel.load(scanTablesFor(fingerprint.shapes, odds)) : undefined;
    return kernel && new FingerprintScan(kernel, fingerprint, plain);
  }

  private constructor(
    private readonly kernel: ScanKernel,
    { minOffset, maxOffset, headBytes }: Fingerprint,
    private readonly plain: FirstByteScan,
  ) {
    this.minOffset = Math.max(-FAR, Math.min(minOffset, FAR)) | 0;
    this.maxOffset = Math.max(-FAR, Math.min(maxOffset, FAR)) | 0;
    for (const byte of headBytes.members()) this.isHeadByte[byte] = 1;
  }

  /** The first possible start from `from` on. The haystack's end always is one. */
  next(haystack: Haystack, from: number): number {
    const { minOffset, plain } = this;
    const { end } = haystack;
    for (let start = from; start < end; ) {
      // A look-behind that would reach before the input leaves no fingerprint to find.
      let limit = start + 1;
      if (start + minOffset >= 0) {
        const hit = this.findHit(haystack, Math.min(start + minOffset, end));
        if (hit !== this.hit) this.earliestStart = this.earliestStartFor(haystack, hit, start);
        this.hit = hit;
        start = Math.max(start, this.earliestStart);
        limit = hit > end - this.kernel.width ? end : Math.min(hit - minOffset + 1, end);
      }
      const candidate = plain.next(haystack, start, limit);
      if (candidate < limit) return candidate;
      start = Math.max(start, limit);
    }
    return end;
  }

  private earliestStartFor({ bytes }: Haystack, hit: number, floor: number): number {
    if (this.maxOffset <= Math.max(this.minOffset, 0)) return hit - this.maxOffset;
    const lowest = Math.max(floor, hit - this.maxOffset);
    let start = hit;
    while (start > lowest && this.isHeadByte[bytes[start - 1]] === 1) start--;
    return start;
  }

  /** A position too near the end to be tested counts as a hit: more text, or the input's end, may complete it. */
  private findHit(haystack: Haystack, from: number): number {
    const { kernel } = this;
    const { hits } = kernel;
    if (haystack.epoch !== this.epoch || from < this.asked) this.forget(haystack);
    this.asked = from;
    for (;;) {
      while (this.nextHit < this.hitCount && hits[this.nextHit] < from) this.nextHit++;
      if (this.nextHit < this.hitCount) return hits[this.nextHit];
      const blockStart = Math.max(from, this.scannedTo);
      const blockEnd = Math.min(blockStart + this.blockSize, haystack.end - kernel.width + 1);
      if (blockEnd <= blockStart) return blockStart;
      this.scanBlock(haystack, blockStart, blockEnd);
    }
  }

  private scanBlock({ bytes }: Haystack, from: number, to: number): void {
    this.hitCount = this.kernel.scan(bytes, from, to);
    this.nextHit = 0;
    this.scannedTo = to;
    this.blockSize = Math.min(2 * this.blockSize, BLOCK);
    if (to - from >= FIRST_BLOCK) this.stoppedPaying = this.hitCount > (to - from) * MAX_DENSITY;
  }

  private forget({ epoch, final }: Haystack): void {
    this.epoch = epoch;
    this.blockSize = final ? FIRST_BLOCK : BLOCK;
    this.scannedTo = this.hitCount = 0;
    this.hit = -1;
  }
}
