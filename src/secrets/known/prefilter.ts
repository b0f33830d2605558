// Says where a known value may start, from the signs that the scan finds in a block of text.
import type { Haystack } from '../../regex/search.js';
import { BASE64, DIGIT_SEGMENT, HEX, NO_DIGIT } from './encodings.js';
import { BLOCK, type GramScan, Sign } from './gram-scan.js';
import { GRAM } from './grams.js';
import { BACKSLASH } from './reader.js';

export class Prefilter {
  /** A bit for each position of the block. */
  private readonly marks = new Int32Array(BLOCK / 32 + 1);
  private epoch = 0;
  private start = 0;
  private end = 0;

  constructor(private readonly scan: GramScan) {}

  /** The first candidate at or after `from`, or the haystack's end. */
  next(haystack: Haystack, from: number): number {
    const { marks } = this;
    for (let at = from; at < haystack.end; at = this.end) {
      if (haystack.epoch !== this.epoch || at < this.start || at >= this.end) this.markBlock(haystack, at);
      const last = (this.end - this.start) >> 5;
      let word = (at - this.start) >> 5;
      let bits = marks[word] & (-1 << (at - this.start));
      while (bits === 0 && word < last) bits = marks[++word];
      if (bits !== 0) return this.start + 32 * word + 31 - Math.clz32(bits & -bits);
    }
    return haystack.end;
  }

  private markBlock({ bytes, end, epoch }: Haystack, start: number): void {
    [this.epoch, this.start, this.end] = [epoch, start, Math.min(end, start + BLOCK)];
    const text = bytes.subarray(start, this.end);
    this.marks.fill(0, 0, (text.length >> 5) + 1);
    for (const sign of this.scan(text)) if (sign >> 2 < text.length) this.markSign(text, sign >> 2, sign & 3);
    // The block's end hides grams as an escape does.
    this.markSign(text, text.length - 1, Sign.Escape);
  }

  private markSign(text: Uint8Array, at: number, sign: Sign): void {
    // In base64, a shared digit may stand before the head.
    const reach = sign === Sign.Escape ? GRAM : sign === Sign.Head ? 1 : 0;
    for (let start = Math.max(0, at - reach); start <= at; start++) this.mark(start);
    if (sign === Sign.Head) return;
    // A tail starts at a cut, somewhere in the digits before.
    for (let start = at; start >= 0 && start >= at - DIGIT_SEGMENT; start--) {
      if (start < 2 || HEX.isCut(text[start - 1]) || text[start - 2] === BACKSLASH) this.mark(start);
      if (start > 0 && BASE64.digits[text[start - 1]] === NO_DIGIT) break;
    }
  }

  private mark(at: number): void {
    this.marks[at >> 5] |= 1 << at;
  }
}
