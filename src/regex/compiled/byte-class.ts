// Tests sixteen bytes at once for membership of a set.
import type { FunctionBuilder } from '../../wasm/function-builder.js';
import type { I32, V128 } from '../../wasm/values.js';
import { HIGH_BYTES } from '../unicode/byte-sets.js';
import { CharSet } from '../unicode/char-set.js';

/** Gives a vector with these lanes, or with this in every lane. */
export type Constants = (lanes: number | ArrayLike<number>) => V128;

/** Sets of up to this many ranges are tested by comparing. */
const FEW_RANGES = 3;

/** In vector instructions. */
export function costOfClass(set: CharSet): number {
  const comparing = ({ bounds }: CharSet) => (bounds.length <= 2 * FEW_RANGES ? 1.2 * bounds.length : Infinity);
  return set.size === 1 ? 1 : Math.min(comparing(set), comparing(CharSet.BYTES.subtract(set)), 9);
}

/** A bit for each lane of `bytes`, which should be a variable. It is exact for ASCII, and may pass too much beyond. */
export function membersIn(bytes: V128, set: CharSet, constant: Constants): I32 {
  if (set.isEmpty) return bytes.bitmask().and(0);
  if (set.first === HIGH_BYTES.first && set.size === HIGH_BYTES.size) return bytes.bitmask();
  const others = CharSet.BYTES.subtract(set);
  if (!others.isEmpty && others.bounds.length < set.bounds.length && others.bounds.length <= 2 * FEW_RANGES)
    return membersIn(bytes, others, constant).xor(0xffff);
  if (set.bounds.length > 2 * FEW_RANGES || others.isEmpty) {
    const inSet = bucketsOf(bytes, nibbleTablesOf(rectanglesOf(set)), constant);
    return inSet.eq(constant(0)).bitmask().xor(0xffff);
  }
  // Moving a range to the bottom of the signed bytes lets one comparison test both its ends.
  const inRange = ([first, last]: readonly number[]) =>
    first === last
      ? bytes.eq(constant(first))
      : constant(last - first + 0x81).gtSigned(bytes.add(constant(0x80 - first)));
  return set
    .ranges()
    .map(inRange)
    .reduce((some, more) => some.or(more))
    .bitmask();
}

/** For each low nibble and each high one, a bit for each of up to eight sets that has a byte with it. */
export function nibbleTablesOf(sets: readonly CharSet[]): readonly [low: Uint8Array, high: Uint8Array] {
  const [low, high] = [new Uint8Array(16), new Uint8Array(16)];
  sets.forEach((set, bucket) => {
    for (const byte of set.members()) {
      low[byte & 15] |= 1 << bucket;
      high[byte >> 4] |= 1 << bucket;
    }
  });
  return [low, high];
}

/** In each lane, the buckets that allow both nibbles of the byte. */
export function bucketsOf(bytes: V128, [low, high]: readonly Uint8Array[], constant: Constants): V128 {
  const nibble = constant(15);
  return constant(low)
    .lookUp(bytes.and(nibble))
    .and(constant(high).lookUp(bytes.shrPairs(4).and(nibble)));
}

/** Cuts a set into at most eight parts that nibble tables can tell: those rows of sixteen bytes that look alike. */
function rectanglesOf(set: CharSet): CharSet[] {
  const byLook = new Map<string, CharSet>();
  for (let first = 0; first < 256; first += 16) {
    const row = set.intersect(CharSet.range(first, first + 15));
    const look = row.bounds.map((bound) => bound - first).join();
    if (!row.isEmpty) byLook.set(look, row.union(byLook.get(look) ?? CharSet.EMPTY));
  }
  const parts = [...byLook.values()];
  return parts.length <= 8 ? parts : [...parts.slice(0, 7), CharSet.union(parts.slice(7))];
}

/** Keeps each constant in a variable, which is set where it is first asked for. Build expressions before their loop. */
export function hoisting(f: FunctionBuilder, load: Constants): Constants {
  const variables = new Map<string, V128>();
  const keyOf = (lanes: number | ArrayLike<number>) =>
    typeof lanes === 'number' ? `${lanes}` : Array.from(lanes).join();
  return (lanes) => {
    const variable = variables.get(keyOf(lanes)) ?? f.v128(load(lanes));
    variables.set(keyOf(lanes), variable);
    return variable;
  };
}
