// Picks the way in which the scan kernel probes for a fingerprint's shapes, and the offsets.
import { CASE_BIT, COMPARISONS, GRAM, HASH_BITS, MAX_PROBES, MAX_WIDTH } from '../../kernels/assembly/scan-layout.js';
import { type Bucket, EXACT_BUCKETS, PROBE_BUCKETS, type Probes, type ScanTables } from '../../kernels/scan-kernel.js';
import { CharSet } from '../unicode/char-set.js';
import { merge, pack, withoutExtensions } from './buckets.js';
import type { ByteOdds } from './byte-odds.js';
import type { Shape } from './shapes.js';

/** What a position that passes the probes costs, in units of one more probe by nibble of one position. */
const COST_OF_PASSING = 400;
/** What all the comparisons together cost, in the same units. */
const COST_OF_COMPARING = 1;
const COST_OF_HASHING = 6;
const MIN_NIBBLE_PROBES = 2;
const MAX_GRAMS = 8192;

interface Choice {
  readonly probes: Probes;
  readonly cost: number;
}

const asBucket = (shape: Shape): Bucket => shape.map((set) => set.members());

export function scanTablesFor(given: readonly Shape[], odds: ByteOdds): ScanTables {
  const shapes = withoutExtensions(given);
  const exact = pack(shapes, EXACT_BUCKETS, odds);
  // Each way is weighed only if it could beat those before it.
  let best = chooseComparisons(merge(exact), odds);
  if (best.cost > MIN_NIBBLE_PROBES) best = cheaper(best, chooseNibbleProbes(pack(shapes, PROBE_BUCKETS, odds), odds));
  if (best.cost > COST_OF_HASHING) best = cheaper(best, chooseHashing(shapes, odds) ?? best);
  return { exactBuckets: exact.map(asBucket), probes: best.probes };
}

/** Undefined if the shapes begin in too many ways to list. */
function chooseHashing(shapes: readonly Shape[], odds: ByteOdds): Choice | undefined {
  const grams = new Set<number>();
  for (const shape of shapes) {
    let starts = [0];
    for (let offset = 0; offset < GRAM; offset++) {
      const bytes = [...new Set((shape[offset] ?? CharSet.BYTES).members().map((byte) => byte | CASE_BIT))];
      if (grams.size + starts.length * bytes.length > MAX_GRAMS) return undefined;
      starts = starts.flatMap((start) => bytes.map((byte) => start | (byte << (8 * offset))));
    }
    for (const gram of starts) grams.add(gram);
  }
  const rate = shapes.reduce((sum, shape) => sum + odds.ofSets(shape.slice(0, GRAM)), grams.size / 2 ** HASH_BITS);
  return { probes: { by: 'hashing', grams }, cost: COST_OF_HASHING + rate * COST_OF_PASSING };
}

const cheaper = (a: Choice, b: Choice): Choice => (b.cost < a.cost ? b : a);

/** Each comparison tests the bits that all the bytes allowed at its offset share. */
function chooseComparisons(shape: Shape, odds: ByteOdds): Choice {
  const ranked = shape.map((set, offset) => {
    const mask = set.members().reduce((shared, byte) => shared & ~(byte ^ set.first), 0xff);
    const value = set.first & mask;
    const passing =
      set.size === 1
        ? set
        : CharSet.of(
            ...CharSet.range(value, value | (0xff ^ mask))
              .members()
              .filter((byte) => (byte & mask) === value),
          );
    return { offset, mask, value, passing };
  });
  const comparisons = ranked.sort((a, b) => odds.ofSet(a.passing) - odds.ofSet(b.passing)).slice(0, COMPARISONS);
  const rate = odds.ofSets(comparisons.map(({ passing }) => passing));
  return { probes: { by: 'comparing', comparisons }, cost: COST_OF_COMPARING + rate * COST_OF_PASSING };
}

/** Adds the offset that lets least through, for as long as another probe pays for itself. */
function chooseNibbleProbes(buckets: readonly Shape[], odds: ByteOdds): Choice {
  const passRate = (offsets: readonly number[]) =>
    buckets.reduce((sum, bucket) => sum + odds.ofSets(offsets.flatMap((offset) => bucket[offset] ?? [])), 0);
  const unused = new Set(buckets.flatMap((bucket) => [...bucket.keys()]));
  const chosen: number[] = [];
  let rate = Infinity;
  while (chosen.length < MAX_PROBES && unused.size > 0) {
    // Of equals the farthest wins, since bytes that are close together tell less apart.
    const distance = (offset: number) => Math.min(MAX_WIDTH, ...chosen.map((other) => Math.abs(other - offset)));
    const options = [...unused]
      .sort((a, b) => distance(b) - distance(a))
      .map((offset) => ({ offset, rate: passRate([...chosen, offset]) }));
    const best = options.reduce((a, b) => (b.rate < a.rate ? b : a));
    if (chosen.length >= MIN_NIBBLE_PROBES && (rate - best.rate) * COST_OF_PASSING < 1) break;
    chosen.push(best.offset);
    unused.delete(best.offset);
    rate = best.rate;
  }
  const probes: Probes = { by: 'nibbles', buckets: buckets.map(asBucket), offsets: chosen };
  return { probes, cost: Math.max(MIN_NIBBLE_PROBES, chosen.length) + rate * COST_OF_PASSING };
}
