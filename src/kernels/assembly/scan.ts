// Finds the positions where, for some bucket, every byte of a fingerprint is one that the bucket allows.
// A few offsets are probed for 16 positions at once, by nibble. What passes is checked against the exact table.
import { BYTE_MASKS, HITS, INPUT, NIBBLE_MASKS, PROBE_OFFSETS } from './scan-layout';

function probe(address: i32, low: v128, high: v128, nibble: v128): v128 {
  const bytes = v128.load(address, INPUT);
  return v128.and(
    i8x16.swizzle(low, v128.and(bytes, nibble)),
    i8x16.swizzle(high, v128.and(i16x8.shr_u(bytes, 4), nibble)),
  );
}

function fits(position: i32, width: i32): bool {
  let buckets = -1;
  for (let offset = 0; offset < width && buckets !== 0; offset++) {
    buckets &= load<i32>(((offset << 8) | i32(load<u8>(position + offset, INPUT))) << 2, BYTE_MASKS);
  }
  return buckets !== 0;
}

/** Tests the first `count` positions of the input, writes those that fit plus `base` to HITS, and counts them. */
export function scan(count: i32, width: i32, probes: i32, base: i32): i32 {
  const nibble = i8x16.splat(i8(15 + (count >> 31))); // Not a constant, or V8 would rebuild it in every round.
  const offset0 = load<i32>(PROBE_OFFSETS);
  const offset1 = load<i32>(PROBE_OFFSETS + 4);
  const offset2 = load<i32>(PROBE_OFFSETS + 8);
  const offset3 = load<i32>(PROBE_OFFSETS + 12);
  const low0 = v128.load(NIBBLE_MASKS);
  const high0 = v128.load(NIBBLE_MASKS + 16);
  const low1 = v128.load(NIBBLE_MASKS + 32);
  const high1 = v128.load(NIBBLE_MASKS + 48);
  const low2 = v128.load(NIBBLE_MASKS + 64);
  const high2 = v128.load(NIBBLE_MASKS + 80);
  const low3 = v128.load(NIBBLE_MASKS + 96);
  const high3 = v128.load(NIBBLE_MASKS + 112);

  let hits = 0;
  for (let at = 0; at < count; at += 16) {
    let buckets = probe(at + offset0, low0, high0, nibble);
    if (probes > 1) buckets = v128.and(buckets, probe(at + offset1, low1, high1, nibble));
    if (probes > 2) buckets = v128.and(buckets, probe(at + offset2, low2, high2, nibble));
    if (probes > 3) buckets = v128.and(buckets, probe(at + offset3, low3, high3, nibble));
    if (!v128.any_true(buckets)) continue;

    for (let lanes = i8x16.bitmask(i8x16.ne(buckets, i8x16.splat(0))); lanes !== 0; lanes &= lanes - 1) {
      const position = at + ctz(lanes);
      if (position < count && fits(position, width)) store<i32>(hits++ << 2, base + position, HITS);
    }
  }
  return hits;
}
