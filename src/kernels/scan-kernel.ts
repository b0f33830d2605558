// Feeds the scan kernel its tables and its input.
import * as layout from './assembly/scan-layout.js';
import { type Kernel, loadKernel } from './load.js';

/** For each offset, the bytes that are allowed there. Beyond its length, any byte is. */
export type Bucket = readonly (readonly number[])[];

/** The vector probes tell this many buckets apart, and the exact check four times as many. */
export const PROBE_BUCKETS = 8;
export const EXACT_BUCKETS = 32;

export interface ScanTables {
  readonly probeBuckets: readonly Bucket[];
  readonly probeOffsets: readonly number[];
  readonly exactBuckets: readonly Bucket[];
}

type Scan = (count: number, width: number, probes: number, base: number) => number;

export class ScanKernel {
  /** How many bytes must follow a position, itself included, for it to be tested. */
  readonly width: number;
  readonly hits: Int32Array;
  private readonly input: Uint8Array;
  private probes = 0;

  static load(tables: ScanTables): ScanKernel | undefined {
    const kernel = loadKernel<Scan>('scan', layout.MEMORY_SIZE);
    return kernel && new ScanKernel(kernel, tables);
  }

  private constructor(
    private readonly kernel: Kernel<Scan>,
    { probeBuckets, probeOffsets, exactBuckets }: ScanTables,
  ) {
    this.width = Math.max(...exactBuckets.map(({ length }) => length));
    this.hits = new Int32Array(kernel.memory, layout.HITS, layout.BLOCK);
    this.input = new Uint8Array(kernel.memory, layout.INPUT);
    for (const offset of probeOffsets) this.addProbe(probeBuckets, offset);
    for (let offset = 0; offset < this.width; offset++) {
      const masks = new Int32Array(kernel.memory, layout.BYTE_MASKS + offset * 256 * 4, 256);
      masks.fill(bucketsEndedBy(exactBuckets, offset));
      exactBuckets.forEach((bucket, index) => {
        for (const byte of bucket[offset] ?? []) masks[byte] |= 1 << index;
      });
    }
  }

  /** Puts the positions from `from` to `to` that fit some bucket in `hits`, and counts them. At most BLOCK a call. */
  scan(bytes: Uint8Array, from: number, to: number): number {
    this.input.set(bytes.subarray(from, to + this.width - 1));
    return this.kernel.run(to - from, this.width, this.probes, from);
  }

  private addProbe(buckets: readonly Bucket[], offset: number): void {
    const { memory } = this.kernel;
    const masks = new Uint8Array(memory, layout.NIBBLE_MASKS + 32 * this.probes, 32);
    masks.fill(bucketsEndedBy(buckets, offset));
    buckets.forEach((bucket, index) => {
      for (const byte of bucket[offset] ?? []) {
        masks[byte & 15] |= 1 << index;
        masks[16 + (byte >> 4)] |= 1 << index;
      }
    });
    new Int32Array(memory, layout.PROBE_OFFSETS)[this.probes++] = offset;
  }
}

function bucketsEndedBy(buckets: readonly Bucket[], offset: number): number {
  return buckets.reduce((mask, bucket, index) => (bucket.length <= offset ? mask | (1 << index) : mask), 0);
}
