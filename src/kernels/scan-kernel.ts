// Feeds the scan kernel its tables and its input.
import * as layout from './assembly/scan-layout.js';
import { type Kernel, loadKernel } from './load.js';

/** For each offset, the bytes that are allowed there. Beyond its length, any byte is. */
export type Bucket = readonly (readonly number[])[];

/** The vector probes tell this many buckets apart, and the exact check four times as many. */
export const PROBE_BUCKETS = 8;
export const EXACT_BUCKETS = 32;

/** Passes a byte whose bits under `mask` are `value`. */
export interface Comparison {
  readonly offset: number;
  readonly mask: number;
  readonly value: number;
}

export type Probes =
  /** Each gram is GRAM bytes as a little-endian integer, with CASE_BIT set in each. */
  | { readonly by: 'hashing'; readonly grams: ReadonlySet<number> }
  | { readonly by: 'comparing'; readonly comparisons: readonly Comparison[] }
  | { readonly by: 'nibbles'; readonly buckets: readonly Bucket[]; readonly offsets: readonly number[] };

export interface ScanTables {
  readonly probes: Probes;
  readonly exactBuckets: readonly Bucket[];
}

type Scan = (count: number, width: number, probes: number, base: number) => number;

export class ScanKernel {
  /** How many bytes must follow a position, itself included, for it to be tested. */
  readonly width: number;
  readonly hits: Int32Array;
  private readonly input: Uint8Array;
  private readonly probes: number;

  static load(tables: ScanTables): ScanKernel | undefined {
    const kernel = loadKernel<Scan>('scan', layout.MEMORY_SIZE);
    return kernel && new ScanKernel(kernel, tables);
  }

  private constructor(
    private readonly kernel: Kernel<Scan>,
    { probes, exactBuckets }: ScanTables,
  ) {
    this.width = Math.max(...exactBuckets.map(({ length }) => length));
    this.hits = new Int32Array(kernel.memory, layout.HITS, layout.BLOCK);
    this.input = new Uint8Array(kernel.memory, layout.INPUT);
    this.probes = this.setProbes(probes);
    // The kernel may look a little past the width, where every bucket has ended and so allows any byte.
    for (let offset = 0; offset < layout.MAX_WIDTH; offset++) {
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

  /** Returns what tells the kernel how to probe. */
  private setProbes(probes: Probes): number {
    switch (probes.by) {
      case 'hashing': {
        const hashes = new Uint8Array(this.kernel.memory, layout.HASHES);
        for (const gram of probes.grams) hashes[Math.imul(gram, layout.HASH_FACTOR) >>> (32 - layout.HASH_BITS)] = 1;
        return layout.BY_HASHING;
      }
      case 'comparing':
        for (const [index, comparison] of probes.comparisons.entries()) this.setComparison(index, comparison);
        return layout.BY_COMPARING;
      case 'nibbles':
        // The second probe always runs, and if it is not needed must pass every byte.
        this.tableOf(1).fill(0xff);
        for (const [index, offset] of probes.offsets.entries()) this.setNibbles(index, probes.buckets, offset);
        return probes.offsets.length;
    }
  }

  private tableOf(probe: number): Uint8Array {
    return new Uint8Array(this.kernel.memory, layout.PROBES + 32 * probe, 32);
  }

  private setOffset(probe: number, offset: number): void {
    new Int32Array(this.kernel.memory, layout.PROBE_OFFSETS)[probe] = offset;
  }

  private setComparison(probe: number, { offset, mask, value }: Comparison): void {
    this.tableOf(probe).fill(mask).fill(value, 16);
    this.setOffset(probe, offset);
  }

  private setNibbles(probe: number, buckets: readonly Bucket[], offset: number): void {
    const masks = this.tableOf(probe);
    masks.fill(bucketsEndedBy(buckets, offset));
    buckets.forEach((bucket, index) => {
      for (const byte of bucket[offset] ?? []) {
        masks[byte & 15] |= 1 << index;
        masks[16 + (byte >> 4)] |= 1 << index;
      }
    });
    this.setOffset(probe, offset);
  }
}

function bucketsEndedBy(buckets: readonly Bucket[], offset: number): number {
  return buckets.reduce((mask, bucket, index) => (bucket.length <= offset ? mask | (1 << index) : mask), 0);
}
