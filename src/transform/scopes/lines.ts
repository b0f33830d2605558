// `--lines`: the regions are the lines that a pattern matches in, each with its line break.
import { ByteBuffer } from '../../base/byte-buffer.js';
import type { Sink } from '../../base/sink.js';
import { checkHeld } from '../../base/sizes.js';
import { CR, LF } from '../../base/utf8.js';
import type { OpenMatchSource } from '../../regex/match-cursor.js';
import type { Found } from '../../regex/search.js';
import type { CharSet } from '../../regex/unicode/char-set.js';
import type { Narrowing, Session } from '../recipe.js';
import { type MatchHandler, Splitter } from '../splitter.js';

export function lines(source: OpenMatchSource, lineBreaks: CharSet): Narrowing {
  return (inner, session) => new Splitter(source, new LineSelector(inner, session, lineBreaks), session.maxBuffer);
}

class LineSelector implements MatchHandler {
  /** The start of the current line, while no match has been seen in it. */
  private readonly held = new ByteBuffer();
  private readonly breaks: readonly [number, number];
  private selected = false;
  /** The current line has had its CR, and ends with the next byte if that is LF, or else before it. */
  private afterCr = false;

  constructor(
    private readonly inner: Sink,
    private readonly session: Session,
    lineBreaks: CharSet,
  ) {
    this.breaks = [lineBreaks.first, lineBreaks.last];
  }

  gap(bytes: Uint8Array, from: number, to: number): void {
    const second = this.continueLine(bytes, from, to);
    if (second === to) return;
    let last = to;
    while (last > second && (!this.isBreak(bytes[last - 1]) || (last === to && bytes[last - 1] === CR))) last--;
    this.session.untouched.write(bytes, second, last);
    this.continueLine(bytes, last, to);
  }

  match(bytes: Uint8Array, { slots }: Found): void {
    const end = slots[1];
    let at = slots[0];
    do {
      if (this.afterCr && (at === end || bytes[at] !== LF)) this.end();
      this.selected = true;
      this.held.drainTo(this.inner);
      at = this.continueLine(bytes, at, end);
    } while (at < end);
  }

  /** Ends the current line. */
  end(): void {
    if (this.selected) this.inner.end();
    else this.held.drainTo(this.session.untouched);
    this.selected = this.afterCr = false;
  }

  /** Takes as much as belongs to the current line, and returns the offset after that. */
  private continueLine(bytes: Uint8Array, from: number, to: number): number {
    let at = from;
    let ended = false;
    while (at < to && !ended) {
      ended = this.afterCr;
      if (ended && bytes[at] !== LF) break;
      const byte = bytes[at++];
      if (!this.isBreak(byte)) continue;
      this.afterCr = byte === CR;
      ended = !this.afterCr;
    }
    (this.selected ? this.inner : this.held).write(bytes, from, at);
    if (ended) this.end();
    checkHeld(this.held.length, this.session.maxBuffer, 'a line that --lines may yet match');
    return at;
  }

  private isBreak(byte: number): boolean {
    return byte === this.breaks[0] || byte === this.breaks[1];
  }
}
