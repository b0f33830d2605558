// Finds the positions where, for some bucket, every byte of a fingerprint is one that the bucket allows.
// A few offsets are probed first, in one of three ways. What passes is checked against the exact table.
import {
  BY_COMPARING,
  BY_HASHING,
  BYTE_MASKS,
  CASE_BIT,
  HASH_BITS,
  HASH_FACTOR,
  HASHES,
  HITS,
  INPUT,
  PROBE_OFFSETS,
  PROBES,
} from './scan-layout';

/** In each lane, the buckets that allow both nibbles of the byte. */
function probe(index: i32, address: i32, nibble: v128): v128 {
  const bytes = v128.load(address, INPUT);
  return v128.and(
    i8x16.swizzle(v128.load(index << 5, PROBES), v128.and(bytes, nibble)),
    i8x16.swizzle(v128.load(index << 5, PROBES + 16), v128.and(i16x8.shr_u(bytes, 4), nibble)),
  );
}

/** The buckets that allow the byte at `position + offset`. */
function bucketsAt(position: i32, offset: i32): i32 {
  return load<i32>(((offset << 8) | i32(load<u8>(position + offset, INPUT))) << 2, BYTE_MASKS);
}

/** Four offsets go at once, because a branch after each would be mispredicted. */
function fits(position: i32, width: i32): bool {
  let buckets = -1;
  for (let offset = 0; offset < width && buckets !== 0; offset += 4) {
    buckets &= bucketsAt(position, offset) & bucketsAt(position, offset + 1);
    buckets &= bucketsAt(position, offset + 2) & bucketsAt(position, offset + 3);
  }
  return buckets !== 0;
}

/** Records the positions from `at` on that are in `lanes` and fit. Returns the new number of hits. */
function record(at: i32, lanes: i32, count: i32, width: i32, base: i32, found: i32): i32 {
  let hits = found;
  for (let rest = lanes; rest !== 0; rest &= rest - 1) {
    const position = at + ctz(rest);
    if (position < count && fits(position, width)) store<i32>(hits++ << 2, base + position, HITS);
  }
  return hits;
}

/** A bit for each of 32 lanes that is not zero. */
function nonZeroLanes(front: v128, back: v128): i32 {
  const zero = i8x16.splat(0);
  return ~(i8x16.bitmask(i8x16.eq(front, zero)) | (i8x16.bitmask(i8x16.eq(back, zero)) << 16));
}

function scanByNibbles(count: i32, width: i32, probes: i32, base: i32): i32 {
  const nibble = i8x16.splat(i8(15 + (count >> 31))); // Not a constant, or V8 would rebuild it in every round.
  const offset0 = load<i32>(PROBE_OFFSETS);
  const offset1 = load<i32>(PROBE_OFFSETS + 4);
  const offset2 = load<i32>(PROBE_OFFSETS + 8);
  const offset3 = load<i32>(PROBE_OFFSETS + 12);
  let hits = 0;
  for (let at = 0; at < count; at += 32) {
    let front = v128.and(probe(0, at + offset0, nibble), probe(1, at + offset1, nibble));
    let back = v128.and(probe(0, at + offset0 + 16, nibble), probe(1, at + offset1 + 16, nibble));
    if (probes > 2) {
      front = v128.and(front, probe(2, at + offset2, nibble));
      back = v128.and(back, probe(2, at + offset2 + 16, nibble));
    }
    if (probes > 3) {
      front = v128.and(front, probe(3, at + offset3, nibble));
      back = v128.and(back, probe(3, at + offset3 + 16, nibble));
    }
    if (v128.any_true(v128.or(front, back))) hits = record(at, nonZeroLanes(front, back), count, width, base, hits);
  }
  return hits;
}

/** The bits under `mask` in which the bytes differ from `value`. */
function differences(address: i32, mask: v128, value: v128): v128 {
  return v128.xor(v128.and(v128.load(address, INPUT), mask), value);
}

function scanByComparing(count: i32, width: i32, base: i32): i32 {
  const offset0 = load<i32>(PROBE_OFFSETS);
  const offset1 = load<i32>(PROBE_OFFSETS + 4);
  const offset2 = load<i32>(PROBE_OFFSETS + 8);
  let hits = 0;
  for (let at = 0; at < count; at += 32) {
    // Loaded anew after each hit, since a call would push them out of their registers for the whole loop.
    const mask0 = v128.load(PROBES);
    const value0 = v128.load(PROBES + 16);
    const mask1 = v128.load(PROBES + 32);
    const value1 = v128.load(PROBES + 48);
    const mask2 = v128.load(PROBES + 64);
    const value2 = v128.load(PROBES + 80);
    const zero = v128.xor(mask0, mask0);
    let lanes = 0;
    for (; at < count; at += 32) {
      let front = v128.or(differences(at + offset0, mask0, value0), differences(at + offset1, mask1, value1));
      let back = v128.or(differences(at + offset0 + 16, mask0, value0), differences(at + offset1 + 16, mask1, value1));
      front = v128.or(front, differences(at + offset2, mask2, value2));
      back = v128.or(back, differences(at + offset2 + 16, mask2, value2));
      if (i8x16.bitmask(i8x16.eq(i8x16.min_u(front, back), zero)) === 0) continue;
      lanes = ~nonZeroLanes(front, back);
      break;
    }
    hits = record(at, lanes, count, width, base, hits);
  }
  return hits;
}

/** 1 if the gram at `at` has a hash that is in the table. */
function isKnownGram(at: i32): i32 {
  const gram = load<i32>(at, INPUT) | (CASE_BIT * 0x01010101);
  return i32(load<u8>((gram * HASH_FACTOR) >>> (32 - HASH_BITS), HASHES));
}

/** No vectors here, but unlike the probes it loses nothing as the fingerprint's shapes grow in number. */
function scanByHashing(count: i32, width: i32, base: i32): i32 {
  let hits = 0;
  for (let at = 0; at < count; at += 8) {
    const front = isKnownGram(at) + 2 * isKnownGram(at + 1) + 4 * (isKnownGram(at + 2) + 2 * isKnownGram(at + 3));
    const back = isKnownGram(at + 4) + 2 * isKnownGram(at + 5) + 4 * (isKnownGram(at + 6) + 2 * isKnownGram(at + 7));
    if ((front | back) !== 0) hits = record(at, front + 16 * back, count, width, base, hits);
  }
  return hits;
}

/** Tests the first `count` positions of the input, writes those that fit plus `base` to HITS, and counts them. */
export function scan(count: i32, width: i32, probes: i32, base: i32): i32 {
  if (probes === BY_HASHING) return scanByHashing(count, width, base);
  return probes === BY_COMPARING ? scanByComparing(count, width, base) : scanByNibbles(count, width, probes, base);
}
