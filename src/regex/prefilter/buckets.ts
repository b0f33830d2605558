// Packs many shapes into the scan's few buckets, so that little passes that none of the shapes would let through.
import { CharSet } from '../unicode/char-set.js';
import type { ByteOdds } from './byte-odds.js';
import type { Shape } from './spelling.js';

export const MAX_PROBES = 4;
/** Weighing each merge takes time, so shapes beyond this many are first merged in equal shares. */
const MOST_WEIGHED = 32;

/** A shape that begins with another finds nothing more, and would only crowd the buckets. The rest come sorted. */
export function withoutExtensions(shapes: readonly Shape[]): Shape[] {
  const spellings = new Map<CharSet, string>();
  const spell = (set: CharSet) => {
    const spelling = spellings.get(set) ?? String.fromCharCode(...set.bounds, 0xffff);
    spellings.set(set, spelling);
    return spelling;
  };
  const keyed = shapes.map((shape) => ({ shape, key: shape.map(spell).join('') }));
  const kept: typeof keyed = [];
  for (const each of keyed.sort((a, b) => (a.key < b.key ? -1 : 1))) {
    if (kept.length === 0 || !each.key.startsWith(kept[kept.length - 1].key)) kept.push(each);
  }
  return kept.map(({ shape }) => shape);
}

/** Merges neighbours in `sorted`, which are alike, always the two that lose least by it. */
export function pack(sorted: readonly Shape[], count: number, odds: ByteOdds): Shape[] {
  // A bucket is only as long as its shortest shape, so those too short for the probes keep to themselves.
  const buckets = Array.from({ length: MAX_PROBES + 1 }, (_, length) =>
    inEqualShares(sorted.filter((shape) => Math.min(shape.length, MAX_PROBES) === length)),
  ).flat();
  if (buckets.length <= count) return buckets;

  const lossAt = (at: number) => {
    const [left, right] = [buckets[at], buckets[at + 1]];
    return left && right ? odds.ofSets(merge([left, right])) - odds.ofSets(left) - odds.ofSets(right) : Infinity;
  };
  const losses = buckets.map((_, at) => lossAt(at));
  while (buckets.length > count) {
    const at = losses.indexOf(Math.min(...losses));
    buckets.splice(at, 2, merge(buckets.slice(at, at + 2)));
    losses.splice(at, 2, lossAt(at));
    if (at > 0) losses[at - 1] = lossAt(at - 1);
  }
  return buckets;
}

function inEqualShares(shapes: readonly Shape[]): Shape[] {
  const count = Math.min(MOST_WEIGHED, shapes.length);
  const bound = (share: number) => Math.floor((share * shapes.length) / count);
  return Array.from({ length: count }, (_, share) => merge(shapes.slice(bound(share), bound(share + 1))));
}

export function merge(shapes: readonly Shape[]): Shape {
  if (shapes.length === 1) return shapes[0];
  const length = shapes.reduce((shortest, shape) => Math.min(shortest, shape.length), Infinity);
  return Array.from({ length }, (_, offset) =>
    shapes.length === 2
      ? shapes[0][offset].union(shapes[1][offset])
      : CharSet.union([...new Set(shapes.map((shape) => shape[offset]))]),
  );
}
