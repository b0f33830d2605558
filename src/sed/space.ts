// The pattern space or the hold space. While its text stands unchanged in the window of input, it only points there.
import { ByteBuffer, LARGE_SOURCE } from '../base/byte-buffer.js';

export class Space {
  private readonly own = new ByteBuffer(LARGE_SOURCE);
  bytes = this.own.bytes;
  start = 0;
  end = 0;
  /** The input's last line may lack its delimiter. */
  terminated = true;
  /** It is whole lines of the window, so a delimiter follows it there. */
  isView = false;
  /** Where a view's first line ends, if that is known, and otherwise -1. */
  firstLineEnd = -1;
  /** While its own text ends in a line just joined from the window: where that starts in it, and otherwise -1. */
  private joinedAt = -1;
  private joined: Space | undefined;

  /** It is a view of exactly one line. */
  get isInputLine(): boolean {
    return this.isView && this.firstLineEnd === this.end;
  }

  view(bytes: Uint8Array, start: number, end: number): void {
    // Storing a young object in an old one is slow in V8, and the window seldom changes.
    if (this.bytes !== bytes) this.bytes = bytes;
    this.start = start;
    this.firstLineEnd = this.end = end;
    this.terminated = this.isView = true;
  }

  copy(other: Space): void {
    if (other.isView) {
      this.view(other.bytes, other.start, other.end);
      this.firstLineEnd = other.firstLineEnd;
      return;
    }
    this.clear();
    this.append(other.bytes, other.start, other.end);
    this.terminated = other.terminated;
  }

  clear(): void {
    this.own.length = 0;
    this.settle();
  }

  append(bytes: Uint8Array, from: number, to: number): void {
    this.detach();
    this.own.write(bytes, from, to);
    this.settle();
  }

  /** Adds a delimiter and the text of `other`. Views that follow each other in the window become one. */
  join(other: Space, delimiter: Uint8Array): void {
    if (this.isView && other.isView && other.start === this.end + 1) {
      this.end = other.end;
      return;
    }
    this.append(delimiter, 0, 1);
    const joinedAt = this.end;
    this.append(other.bytes, other.start, other.end);
    this.terminated = other.terminated;
    if (!other.isInputLine) return;
    this.joinedAt = joinedAt;
    this.joined ??= new Space();
    this.joined.copy(other);
  }

  /** Keeps the text from `start` on. */
  dropUpTo(start: number, lastLineStart: number): void {
    if (this.isView) {
      this.start = start;
      this.firstLineEnd = start === lastLineStart ? this.end : -1;
    } else if (this.joined && start === this.joinedAt) {
      // Otherwise a sliding window of lines, once copied at the edge of a read, would be copied for ever.
      this.copy(this.joined);
    } else {
      this.own.dropFirst(start);
      this.settle();
    }
  }

  /** -1 if it has only one line. */
  findFirstLineEnd(delimiter: number): number {
    const { bytes, end } = this;
    let at = this.isView && this.firstLineEnd >= 0 ? this.firstLineEnd : this.start;
    while (at < end && bytes[at] !== delimiter) at++;
    return at < end ? at : -1;
  }

  /** Makes the text its own, which then starts at 0. That must be done before the window goes. */
  detach(): void {
    this.joinedAt = -1;
    if (!this.isView) return;
    this.own.length = 0;
    this.own.write(this.bytes, this.start, this.end);
    this.settle();
  }

  private settle(): void {
    this.bytes = this.own.bytes;
    this.start = 0;
    this.end = this.own.length;
    this.isView = false;
    this.joinedAt = -1;
  }
}
