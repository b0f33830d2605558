// Reads text for one attempt at a match: what its escapes may stand for, and where its colour codes end.
import { CR, codePointOf, decodeAt, encodeCodePoint, INVALID, LF, MAX_CODE_POINT } from '../../base/utf8.js';
import { isAlphanumeric } from './trie.js';

export const END = -1;
export const ESC = 0x1b;
export const [SPACE, DOUBLE_QUOTE, PERCENT, AMPERSAND, QUOTE, PLUS, BACKSLASH] = Buffer.from(' "%&\'+\\');

/** Each layer of quoting doubles the backslashes, and adds one. This allows for three. */
const MAX_BACKSLASHES = 7;
const MAX_READINGS = MAX_BACKSLASHES + 1;
export const MAX_COLOUR_CODE = 64;
const CONTROL_LETTERS = 'abtnvfreE';
const CONTROLS = Buffer.from('\x07\b\t\n\v\f\r\x1b\x1b');
const ENTITIES = Object.entries({ 'amp;': '&', 'lt;': '<', 'gt;': '>', 'quot;': '"', 'apos;': "'", 'nbsp;': '\xa0' });
/** How shells write a single quote inside single quotes, and how JSON then escapes that. */
const QUOTED_QUOTES = [`'\\''`, `'"'"'`, `'\\\\''`, `'\\"'\\"'`];

const isColourParameter = (byte: number): boolean => byte >= 0x30 && byte <= 0x3b;

/** The bytes of a character as one number, with the first lowest. */
export const packed = (codePoint: number): number =>
  codePoint < 0x80 ? codePoint : encodeCodePoint(codePoint).reduceRight((higher, byte) => (higher << 8) | byte);

export class Reader {
  bytes: Uint8Array = new Uint8Array(0);
  end = 0;
  /** Something has looked past the end, so more text could change the attempt's result. */
  starved = false;
  /** The end of the attempt's longest match so far, or END. */
  matchEnd = END;
  owner = 0;
  /** The readings that `unescape` last found: the packed bytes that each stands for, and where its text ends. */
  readonly meanings = new Int32Array(MAX_READINGS);
  readonly ends = new Int32Array(MAX_READINGS);
  private readings = 0;
  /** What `digits` last read. */
  private number = 0;

  peek(at: number): number {
    if (at < this.end) return this.bytes[at];
    this.starved = true;
    return END;
  }

  accept(end: number, owner: number): void {
    if (end < this.matchEnd || (end === this.matchEnd && owner >= this.owner)) return;
    this.matchEnd = end;
    this.owner = owner;
  }

  /** The end of the colour code at `at`, or `at` if there is none. grep adds codes that erase the line, which count too. */
  afterColour(at: number): number {
    if (this.peek(at) !== ESC || !this.has(at + 1, '[')) return at;
    let last = at + 2;
    while (last < at + MAX_COLOUR_CODE - 1 && isColourParameter(this.peek(last))) last++;
    return this.has(last, 'm') || this.has(last, 'K') ? last + 1 : at;
  }

  followsColour(at: number): boolean {
    if (at < 3 || !(this.has(at - 1, 'm') || this.has(at - 1, 'K'))) return false;
    let start = at - 3;
    while (start > Math.max(0, at - MAX_COLOUR_CODE) && isColourParameter(this.bytes[start + 1])) start--;
    return this.afterColour(start) === at;
  }

  /** Finds what the text at `at` may stand for, other than itself, and returns the number of readings. */
  unescape(at: number): number {
    this.readings = 0;
    const byte = this.peek(at);
    if (byte === BACKSLASH) {
      for (let next = at + 1; next <= at + MAX_BACKSLASHES && this.bytes[next - 1] === BACKSLASH; next++)
        if (!this.afterBackslashes(next)) break;
    } else if (byte === PERCENT && this.digits(at + 1, 16, 2) === at + 3) this.offer(this.number, at + 3);
    else if (byte === AMPERSAND) this.entity(at + 1);
    else if (byte === PLUS) this.offer(SPACE, at + 1);
    else if (byte === QUOTE) {
      for (const form of QUOTED_QUOTES) if (this.has(at, form)) this.offer(QUOTE, at + form.length);
    }
    return this.readings;
  }

  /** Whether the byte at `at` is no part of any character. */
  isInvalid(at: number): boolean {
    if (this.peek(at) < 0x80) return false;
    if (codePointOf(decodeAt(this.bytes, at, this.end)) <= MAX_CODE_POINT) return false;
    // It may be a character that has not all arrived.
    for (let next = at + 1; next < at + 4 && this.peek(next) >= 0x80; ) next++;
    return true;
  }

  has(at: number, text: string): boolean {
    for (let index = 0; index < text.length; index++)
      if (this.peek(at + index) !== text.charCodeAt(index)) return false;
    return true;
  }

  /** Returns whether there is text at `at`. */
  private afterBackslashes(at: number): boolean {
    const byte = this.peek(at);
    if (byte === END || byte === LF || byte === CR) return false;
    const letter = String.fromCharCode(byte);
    const control = CONTROL_LETTERS.indexOf(letter);
    if (!isAlphanumeric(byte)) this.offer(byte, at + 1);
    else if (control >= 0) this.offer(CONTROLS[control], at + 1);
    else if (letter === 'u') this.codeUnits(at + 1);
    else if (letter === 'U' && this.digits(at + 1, 16, 8) === at + 9) this.offerCharacter(this.number, at + 9);
    else if (letter === 'x' && this.digits(at + 1, 16, 2) === at + 3) {
      // A byte to a shell, and a character to Python.
      this.offer(this.number, at + 3);
      if (this.number >= 0x80) this.offerCharacter(this.number, at + 3);
    } else if (this.digits(at, 8, 3) === at + 3 && this.number < 0x100) this.offer(this.number, at + 3);
    return true;
  }

  private codeUnits(at: number): void {
    if (this.digits(at, 16, 4) !== at + 4) return;
    const high = this.number;
    if (high >> 10 !== 0xd800 >> 10) {
      this.offerCharacter(high, at + 4);
      return;
    }
    let next = at + 4;
    while (next < at + 4 + MAX_BACKSLASHES && this.peek(next) === BACKSLASH) next++;
    if (this.has(next, 'u') && this.digits(next + 1, 16, 4) === next + 5)
      this.offerCharacter(0x10000 + ((high & 0x3ff) << 10) + (this.number & 0x3ff), next + 5);
  }

  private entity(at: number): void {
    if (this.has(at, '#')) {
      const isHex = this.has(at + 1, 'x') || this.has(at + 1, 'X');
      const first = at + (isHex ? 2 : 1);
      const end = this.digits(first, isHex ? 16 : 10, 8);
      if (end > first && this.has(end, ';')) this.offerCharacter(this.number, end + 1);
    } else {
      for (const [name, character] of ENTITIES)
        if (this.has(at, name)) this.offerCharacter(character.charCodeAt(0), at + name.length);
    }
  }

  /** Reads up to `most` digits into `number`, and returns their end. */
  private digits(start: number, radix: number, most: number): number {
    let at = start;
    for (this.number = 0; at < start + most; at++) {
      const byte = this.peek(at);
      const digit = !isAlphanumeric(byte) ? radix : byte <= 0x39 ? byte - 0x30 : (byte | 0x20) - 0x57;
      if (digit >= radix) break;
      this.number = this.number * radix + digit;
    }
    return at;
  }

  private offerCharacter(codePoint: number, end: number): void {
    if (codePoint < INVALID) this.offer(packed(codePoint), end);
  }

  private offer(meaning: number, end: number): void {
    this.meanings[this.readings] = meaning;
    this.ends[this.readings++] = end;
  }
}
