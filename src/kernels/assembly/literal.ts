// Replaces one string of bytes by another. Three of its bytes are probed for 32 positions at once.
import {
  EVERY_MATCH,
  NEEDLE,
  OUTPUT,
  OUTPUT_LIMIT,
  PROBE_OFFSETS,
  REPLACEMENT,
  STILL_SKIPPING,
  WRITE_OFFSET,
} from './literal-layout';

function isNeedleAt(address: i32, length: i32): bool {
  for (let offset = 0; offset < length; offset += 16) {
    const differing = i8x16.bitmask(i8x16.ne(v128.load(address + offset), v128.load(offset, NEEDLE)));
    if ((differing & ((1 << min(length - offset, 16)) - 1)) !== 0) return false;
  }
  return true;
}

/** The first address from `from` on that has all three probed bytes, or one past `last` if none up to it does. */
function nextCandidate(from: i32, last: i32): i32 {
  const offset0 = load<i32>(PROBE_OFFSETS);
  const offset1 = load<i32>(PROBE_OFFSETS + 4);
  const offset2 = load<i32>(PROBE_OFFSETS + 8);
  const byte0 = v128.load8_splat(offset0, NEEDLE);
  const byte1 = v128.load8_splat(offset1, NEEDLE);
  const byte2 = v128.load8_splat(offset2, NEEDLE);
  for (let at = from; at <= last; at += 32) {
    let front = v128.and(i8x16.eq(v128.load(at + offset0), byte0), i8x16.eq(v128.load(at + offset1), byte1));
    let back = v128.and(i8x16.eq(v128.load(at + offset0, 16), byte0), i8x16.eq(v128.load(at + offset1, 16), byte1));
    front = v128.and(front, i8x16.eq(v128.load(at + offset2), byte2));
    back = v128.and(back, i8x16.eq(v128.load(at + offset2, 16), byte2));
    if (i8x16.bitmask(v128.or(front, back)) !== 0) return at + ctz(i8x16.bitmask(front) | (i8x16.bitmask(back) << 16));
  }
  return last + 1;
}

/** May write up to 15 bytes more. A loop beats the call behind `memory.copy` while the text is short. */
function copy(target: i32, source: i32, length: i32): void {
  if (length > 256) memory.copy(target, source, length);
  else for (let offset = 0; offset < length; offset += 16) v128.store(target + offset, v128.load(source + offset));
}

/** The first address from `from` on that holds `byte`, or `end`. */
function nextByte(from: i32, end: i32, byte: i32): i32 {
  const wanted = i8x16.splat(i8(byte));
  for (let at = from; at < end; at += 16) {
    const lanes = i8x16.bitmask(i8x16.eq(v128.load(at), wanted));
    if (lanes !== 0) return min(at + ctz(lanes), end);
  }
  return end;
}

/**
 * Writes the text from `from` up to the end of its last match, or until the output is full. Returns that address.
 * After a match, all up to the next byte `onceUntil` is written as it is.
 */
export function literal(from: i32, end: i32, needleLength: i32, replacementLength: i32, onceUntil: i32): i32 {
  store<i32>(STILL_SKIPPING, 0);
  const last = end - needleLength;
  let done = from;
  let written = 0;
  for (let at = from; written < OUTPUT_LIMIT; ) {
    at = nextCandidate(at, last);
    if (at > last) break;
    if (!isNeedleAt(at, needleLength)) {
      at++;
      continue;
    }
    copy(OUTPUT + written, done, at - done);
    written += at - done;
    copy(OUTPUT + written, REPLACEMENT, replacementLength);
    written += replacementLength;
    at += needleLength;
    if (onceUntil !== EVERY_MATCH) {
      const skipped = nextByte(at, end, onceUntil) - at;
      copy(OUTPUT + written, at, skipped);
      written += skipped;
      at += skipped;
      store<i32>(STILL_SKIPPING, i32(at === end));
    }
    done = at;
  }
  store<i32>(WRITE_OFFSET, written);
  return done;
}
