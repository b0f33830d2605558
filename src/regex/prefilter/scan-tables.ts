// Packs a fingerprint's shapes into the scan kernel's few buckets, and picks the offsets that it probes.
import { MAX_PROBES } from '../../kernels/assembly/scan-layout.js';
import { type Bucket, EXACT_BUCKETS, PROBE_BUCKETS, type ScanTables } from '../../kernels/scan-kernel.js';
import { CharSet } from '../unicode/char-set.js';
import type { ByteOdds } from './byte-odds.js';
import type { Shape } from './shapes.js';

/** What a position that passes the probes costs, in units of one more probe of one position. */
const COST_OF_PASSING = 400;

export function scanTablesFor(shapes: readonly Shape[], odds: ByteOdds): ScanTables {
  const exact = pack(shapes, EXACT_BUCKETS);
  const probed = pack(shapes, PROBE_BUCKETS);
  const asBucket = (shape: Shape): Bucket => shape.map((set) => set.members());
  return {
    exactBuckets: exact.map(asBucket),
    probeBuckets: probed.map(asBucket),
    probeOffsets: chooseProbes(probed, odds),
  };
}

/** Sorting puts shapes that are alike side by side, and those lose least by sharing a bucket. */
function pack(shapes: readonly Shape[], count: number): Shape[] {
  const sorted = shapes.toSorted(compareShapes);
  const buckets = Math.min(count, sorted.length);
  const bound = (bucket: number) => Math.floor((bucket * sorted.length) / buckets);
  return Array.from({ length: buckets }, (_, bucket) => merge(sorted.slice(bound(bucket), bound(bucket + 1))));
}

function compareShapes(a: Shape, b: Shape): number {
  const shorterFirst = Math.min(a.length, MAX_PROBES) - Math.min(b.length, MAX_PROBES);
  const differsAt = a.findIndex((set, offset) => set.first !== b[offset]?.first);
  return shorterFirst || (differsAt < 0 ? a.length - b.length : a[differsAt].first - (b[differsAt]?.first ?? -1));
}

function merge(shapes: readonly Shape[]): Shape {
  const length = shapes.reduce((shortest, shape) => Math.min(shortest, shape.length), Infinity);
  return Array.from({ length }, (_, offset) => CharSet.union(shapes.map((shape) => shape[offset])));
}

/** Adds the offset that lets least through, for as long as another probe pays for itself. */
function chooseProbes(buckets: readonly Shape[], odds: ByteOdds): number[] {
  const passRate = (offsets: readonly number[]) =>
    buckets.reduce((sum, bucket) => sum + odds.ofSets(offsets.flatMap((offset) => bucket[offset] ?? [])), 0);
  const unused = new Set(buckets.flatMap((bucket) => [...bucket.keys()]));
  const chosen: number[] = [];
  for (let rate = Infinity; chosen.length < MAX_PROBES && unused.size > 0; ) {
    const options = [...unused].map((offset) => ({ offset, rate: passRate([...chosen, offset]) }));
    const best = options.reduce((a, b) => (b.rate < a.rate ? b : a));
    if (chosen.length > 1 && (rate - best.rate) * COST_OF_PASSING < 1) break;
    chosen.push(best.offset);
    unused.delete(best.offset);
    rate = best.rate;
  }
  return chosen;
}
