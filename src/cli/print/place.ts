// Follows a text, and knows the line and column that it has come to.
import { asBuffer } from '../../base/strings.js';
import { CR, countCharacters, LF } from '../../base/utf8.js';
import type { CharSet } from '../../regex/unicode/char-set.js';

/** From this length on, finding line breaks by `indexOf` beats a look at each byte. */
const LONG = 256;

/** Both count from 1, and the column counts characters. */
export class Place {
  line = 1;
  column = 1;
  private afterCr = false;

  constructor(private readonly lineBreaks: CharSet) {}

  advance(bytes: Uint8Array, from: number, to: number): void {
    const { first, last } = this.lineBreaks;
    const text = to - from >= LONG ? asBuffer(bytes, from, to) : undefined;
    let lineStart = from;
    if (text && !this.afterCr && (first === last || !text.includes(last))) {
      for (let at = text.indexOf(first); at >= 0; at = text.indexOf(first, at + 1), this.line++)
        lineStart = from + at + 1;
    } else {
      for (let at = from; at < to; at++) {
        const byte = bytes[at];
        if (byte !== first && byte !== last) continue;
        if (byte !== LF || !(at > from ? bytes[at - 1] === CR : this.afterCr)) this.line++;
        lineStart = at + 1;
      }
    }
    this.column = (lineStart > from ? 1 : this.column) + countCharacters(bytes, lineStart, to);
    if (to > from) this.afterCr = bytes[to - 1] === CR;
  }
}
