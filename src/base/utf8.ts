// Steps through UTF-8 that may be invalid. A byte outside any valid sequence is one character, INVALID.

export const MAX_CODE_POINT = 0x10ffff;
export const INVALID = MAX_CODE_POINT + 1;
export const LF = 0x0a;
export const CR = 0x0d;

/** A code point and its length in bytes, packed so that decoding allocates nothing. */
export type Decoded = number;
export const withWidth = (codePoint: number, width: number): Decoded => (codePoint << 3) | width;
export const codePointOf = (decoded: Decoded): number => decoded >> 3;
export const widthOf = (decoded: Decoded): number => decoded & 7;

const INVALID_BYTE: Decoded = withWidth(INVALID, 1);

export const isContinuation = (byte: number): boolean => (byte & 0xc0) === 0x80;
export const isSurrogate = (codePoint: number): boolean => codePoint >= 0xd800 && codePoint <= 0xdfff;

export function encodedLength(codePoint: number): number {
  return codePoint < 0x80 ? 1 : codePoint < 0x800 ? 2 : codePoint < 0x10000 ? 3 : 4;
}

/** The character that starts at `at`. */
export function decodeAt(bytes: Uint8Array, at: number, end: number): Decoded {
  const lead = bytes[at];
  if (lead < 0x80) return withWidth(lead, 1);
  if (lead >= 0xe0) return decodeLong(bytes, at, end);
  if (lead < 0xc2 || at + 1 >= end || !isContinuation(bytes[at + 1])) return INVALID_BYTE;
  return withWidth(((lead & 0x1f) << 6) | (bytes[at + 1] & 0x3f), 2);
}

function decodeLong(bytes: Uint8Array, at: number, end: number): Decoded {
  const lead = bytes[at];
  const width = lead < 0xf0 ? 3 : 4;
  if (lead > 0xf4 || at + width > end) return INVALID_BYTE;
  let codePoint = lead & (0x7f >> width);
  for (let next = at + 1; next < at + width; next++) {
    if (!isContinuation(bytes[next])) return INVALID_BYTE;
    codePoint = (codePoint << 6) | (bytes[next] & 0x3f);
  }
  const valid = encodedLength(codePoint) === width && codePoint <= MAX_CODE_POINT && !isSurrogate(codePoint);
  return valid ? withWidth(codePoint, width) : INVALID_BYTE;
}

/** The last byte at or shortly before `at` that could begin a character. */
function leadAtOrBefore(bytes: Uint8Array, at: number, start: number): number {
  let lead = at;
  while (lead > start && lead > at - 3 && isContinuation(bytes[lead])) lead--;
  return lead;
}

/** The character that ends at `at`. */
export function decodeBefore(bytes: Uint8Array, at: number, start = 0): Decoded {
  const last = bytes[at - 1];
  if (last < 0x80) return withWidth(last, 1);
  const lead = leadAtOrBefore(bytes, at - 1, start);
  const decoded = decodeAt(bytes, lead, at);
  return lead + widthOf(decoded) === at ? decoded : INVALID_BYTE;
}

export function isInsideCharacter(bytes: Uint8Array, at: number, end: number): boolean {
  if (at >= end || !isContinuation(bytes[at])) return false;
  const lead = leadAtOrBefore(bytes, at, 0);
  return lead < at && lead + widthOf(decodeAt(bytes, lead, end)) > at;
}

/** `end`, less any character there that more bytes could still complete. */
export function endOfWholeCharacters(bytes: Uint8Array, start: number, end: number): number {
  if (end === start || bytes[end - 1] < 0x80) return end;
  const at = leadAtOrBefore(bytes, end - 1, start);
  const lead = bytes[at];
  const width = lead < 0xc2 || lead > 0xf4 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
  return at + width > end ? at : end;
}

export function countCharacters(bytes: Uint8Array, start: number, end: number): number {
  let count = 0;
  for (let at = start; at < end; at += widthOf(decodeAt(bytes, at, end))) count++;
  return count;
}

/** Surrogates are encoded like their neighbours, which makes bytes that are not valid UTF-8. */
export function encodeCodePoint(codePoint: number): number[] {
  const width = encodedLength(codePoint);
  if (width === 1) return [codePoint];
  const bytes = [((0xf00 >> width) & 0xff) | (codePoint >> (6 * (width - 1)))];
  for (let shift = 6 * (width - 2); shift >= 0; shift -= 6) bytes.push(0x80 | ((codePoint >> shift) & 0x3f));
  return bytes;
}
