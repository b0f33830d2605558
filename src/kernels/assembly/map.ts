// Replaces, drops and squeezes characters: 16 bytes at a time where each byte stands alone, and by table elsewhere.
import {
  COMPACTIONS,
  DELTA_ROWS,
  DROP_AFTER_MEMBER,
  DROP_AFTER_SAME,
  DROP_ALL,
  ENTRIES,
  ENTRY_FLAGS,
  ENTRY_LENGTH,
  ENTRY_SIZE,
  HARD_BYTES,
  INPUT,
  KEEP_ALL,
  MEMBER,
  MEMBER_BYTES,
  NO_KEY,
  OUTPUT,
  PREVIOUS_MEMBER,
  READ_OFFSET,
  STRAY_BYTE_KEYS,
  WRITE_OFFSET,
} from './map-layout';

/** After a hard byte, this many go by table before vectors are tried again. */
const TABLE_STRETCH = 48;

for (let mask = 0; mask < 256; mask++) {
  let kept = 0;
  for (let bit = 0; bit < 8; bit++) if (((mask >> bit) & 1) === 0) store<u8>(mask * 8 + kept++, bit, COMPACTIONS);
}

function byteAt(at: i32): i32 {
  return i32(load<u8>(at, INPUT));
}

/** Writes the lanes of `bytes` that are not in `dropped`, and returns the offset after them. */
function writeKept(bytes: v128, dropped: i32, written: i32): i32 {
  const low = dropped & 0xff;
  const high = dropped >> 8;
  const highIndices = load<i64>(high << 3, COMPACTIONS) + 0x08080808 * (i64(1) + (i64(1) << 32));
  const kept = i8x16.swizzle(bytes, i64x2.replace_lane(v128.load64_zero(low << 3, COMPACTIONS), 1, highIndices));
  const middle = written + 8 - popcnt(low);
  v128.store64_lane(written, kept, 0, OUTPUT);
  v128.store64_lane(middle, kept, 1, OUTPUT);
  return middle + 8 - popcnt(high);
}

/** Runs until fewer than 16 bytes are left, or the next 16 have a hard one. */
function mapVectors(end: i32, dropping: i32, rows: i32, hasHardBytes: bool): void {
  let at = load<i32>(READ_OFFSET);
  let written = load<i32>(WRITE_OFFSET);
  let previous = load<i32>(PREVIOUS_MEMBER);
  const zero = end >> 31; // Hides the constants below from V8, which would rebuild them in every round.
  const nibble = i8x16.splat(i8(zero + 15));
  const topBit = i8x16.splat(i8(zero - 128));
  const bitOfNibble = i64x2.splat(i64(zero) + 0x08040201 + (i64(0x80402010) << 32));
  const members = v128.load(MEMBER_BYTES);
  const hardAscii = v128.load(HARD_BYTES);
  const hardOthers = v128.load(HARD_BYTES + 16);

  for (; at + 16 <= end; at += 16) {
    const bytes = v128.load(at, INPUT);
    let dropped = 0;
    if (hasHardBytes || dropping !== KEEP_ALL) {
      const bit = i8x16.swizzle(bitOfNibble, v128.and(i16x8.shr_u(bytes, 4), nibble));
      const index = v128.and(bytes, v128.or(nibble, topBit));
      if (hasHardBytes) {
        const hard = v128.or(i8x16.swizzle(hardAscii, index), i8x16.swizzle(hardOthers, v128.xor(index, topBit)));
        if (v128.any_true(v128.and(hard, bit))) break;
      }
      if (dropping !== KEEP_ALL) dropped = i8x16.bitmask(i8x16.eq(v128.and(i8x16.swizzle(members, index), bit), bit));
      if (dropping > DROP_ALL) {
        const repeats =
          dropping === DROP_AFTER_MEMBER
            ? (dropped << 1) | i32(previous !== NO_KEY)
            : (i8x16.bitmask(i8x16.eq(bytes, v128.load(at, INPUT - 1))) & ~1) | i32(previous === byteAt(at));
        previous = select(byteAt(at + 15), NO_KEY, dropped >> 15);
        dropped &= repeats;
      }
    }

    let mapped = bytes;
    for (let row = 0; row < rows << 5; row += 32) {
      const column = v128.xor(bytes, v128.load(row, DELTA_ROWS));
      mapped = i8x16.add(mapped, i8x16.swizzle(v128.load(row, DELTA_ROWS + 16), column));
    }
    if (dropping === KEEP_ALL) {
      v128.store(written, mapped, OUTPUT);
      written += 16;
    } else {
      written = writeKept(mapped, dropped, written);
    }
  }
  store<i32>(READ_OFFSET, at);
  store<i32>(WRITE_OFFSET, written);
  store<i32>(PREVIOUS_MEMBER, previous);
}

/** The code point of the three or four bytes at `at`, or NO_KEY if they are not valid. */
function decodeLong(at: i32): i32 {
  const bytes = load<i32>(at, INPUT);
  const head = ((bytes & 0x0f) << 12) | ((bytes >> 2) & 0xfc0) | ((bytes >> 16) & 0x3f);
  if ((bytes & 0xc0c0f0) === 0x8080e0) return head >= 0x800 && (head & 0xf800) !== 0xd800 ? head : NO_KEY;
  const codePoint = (head << 6) | ((bytes >> 24) & 0x3f);
  const wellFormed = (bytes & i32(0xc0c0c0f8)) === i32(0x808080f0);
  return wellFormed && codePoint >= 0x10000 && codePoint < STRAY_BYTE_KEYS ? codePoint : NO_KEY;
}

/** Runs until `stop`, or until a character has no entry yet. Returns that one's key, or NO_KEY. */
function mapByTable(stop: i32, dropping: i32, bytewise: bool): i32 {
  let at = load<i32>(READ_OFFSET);
  let written = load<i32>(WRITE_OFFSET);
  let previous = load<i32>(PREVIOUS_MEMBER);
  let missing = NO_KEY;
  while (at < stop) {
    let key = byteAt(at);
    let width = 1;
    if (bytewise) {
      // The byte is its own key.
    } else if (key < 0xe0) {
      // No branch here, since in most alphabets one- and two-byte characters alternate unpredictably.
      const second = byteAt(at + 1);
      const isPair = i32(key >= 0xc2) & i32((second & 0xc0) === 0x80);
      key = select(((key & 0x1f) << 6) | (second & 0x3f), key + (key >> 7) * STRAY_BYTE_KEYS, isPair);
      width += isPair;
    } else {
      const codePoint = decodeLong(at);
      if (codePoint !== NO_KEY) width = codePoint < 0x10000 ? 3 : 4;
      key = codePoint === NO_KEY ? STRAY_BYTE_KEYS + key : codePoint;
    }

    const entry = key * ENTRY_SIZE;
    const flags = i32(load<u8>(entry, ENTRIES + ENTRY_FLAGS));
    if (flags === 0) {
      missing = key;
      break;
    }
    let length = i32(load<u8>(entry, ENTRIES + ENTRY_LENGTH));
    if (dropping > DROP_ALL) {
      const repeats = dropping === DROP_AFTER_SAME ? previous === key : previous !== NO_KEY;
      length &= (i32(repeats) & i32((flags & MEMBER) !== 0)) - 1;
      previous = select(key, NO_KEY, flags & MEMBER);
    }
    v128.store(written, v128.load(entry, ENTRIES), OUTPUT);
    written += length;
    at += width;
  }
  store<i32>(READ_OFFSET, at);
  store<i32>(WRITE_OFFSET, written);
  store<i32>(PREVIOUS_MEMBER, previous);
  return missing;
}

/** Maps the input from READ_OFFSET to `end`. Returns NO_KEY, or a key whose entry must be filled in to go on. */
export function map(end: i32, dropping: i32, rows: i32, hasHardBytes: bool, bytewise: bool): i32 {
  while (load<i32>(READ_OFFSET) < end) {
    mapVectors(end, dropping, rows, hasHardBytes);
    const missing = mapByTable(min(end, load<i32>(READ_OFFSET) + TABLE_STRETCH), dropping, bytewise);
    if (missing !== NO_KEY) return missing;
  }
  return NO_KEY;
}
