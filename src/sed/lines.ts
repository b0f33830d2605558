// How sed sees its input and writes its output: as lines, of which the last may lack its delimiter.
import { CHUNK_SIZE } from '../base/batch.js';
import type { Sink } from '../base/sink.js';
import { LineEnds } from './line-ends.js';
import { Space } from './space.js';

export interface LineConsumer {
  /** Where the lines that it takes come from. */
  fileName: string;
  /** The lines that come until `closeWindow` are views of this text. */
  openWindow(window: Uint8Array): void;
  closeWindow(): void;
  take(line: Space, isLast: boolean): void;
  /** For the start of a line in the window: an offset before which no line needs to be seen. */
  idleUntil(start: number): number;
  /** Takes whole lines of the window that no command applies to. */
  takeIdle(from: number, to: number, count: number): void;
  /** It wants no more lines. */
  readonly done: boolean;
}

/** Its `end` ends one file. `finish` says that no other follows. */
export class LineReader implements Sink {
  /** Once the consumer is done: how many of the bytes that were written it has not taken. */
  unread = 0;
  /** Where the bytes that are written come from. A line that waits may be from an earlier file. */
  fileName = '-';
  private readonly lineEnds: LineEnds;
  private readonly view = new Space();
  /** Only the lines at the edges of a read are copied, to here. */
  private readonly line = new Space();
  /** That line is whole, and waits for the next byte to show that it is not the last. */
  private complete = false;

  /** @param needsLast Without it, each line is passed on at once and is never said to be the last. */
  constructor(
    delimiter: number,
    private readonly consumer: LineConsumer,
    private readonly needsLast: boolean,
  ) {
    this.lineEnds = new LineEnds(delimiter);
  }

  write(bytes: Uint8Array, from: number, to: number): void {
    for (let at = from; at < to; at += CHUNK_SIZE) {
      const window = bytes.subarray(at, Math.min(at + CHUNK_SIZE, to));
      this.consumer.openWindow(window);
      try {
        this.unread += window.length - this.takeLines(window);
      } finally {
        this.consumer.closeWindow();
      }
    }
  }

  readBuffer(): Uint8Array | undefined {
    return this.lineEnds.input;
  }

  end(): void {
    if (!this.complete && this.line.end > 0) this.completeLine(false, false);
  }

  finish(): void {
    if (this.complete) this.passOn(true);
  }

  /** Passes on the line that waits, if `hasMore` shows that it is not the last. */
  lookAhead(hasMore: () => boolean): void {
    if (this.complete && hasMore()) this.passOn(false);
  }

  /** Returns how much of the window was taken. */
  private takeLines(window: Uint8Array): number {
    const { consumer, line } = this;
    if (this.complete) this.passOn(false);
    consumer.fileName = this.fileName;
    const ends = this.lineEnds.find(window);
    // A line that ends the window may be the input's last.
    const viewed = ends.length - (ends.at(-1) === window.length - 1 ? 1 : 0);
    const startOf = (index: number) => (index === 0 ? 0 : ends[index - 1] + 1);
    let index = 0;
    while (index < ends.length && !consumer.done) {
      if (line.end === 0 && index < viewed) index = this.takeViews(window, ends, index, viewed);
      else {
        line.append(window, startOf(index), ends[index]);
        this.completeLine(true, index++ < viewed);
      }
    }
    if (consumer.done) return startOf(index);
    line.append(window, startOf(index), window.length);
    return window.length;
  }

  /** Gives the lines that lie whole in the window, and returns the index after the last that was taken. */
  private takeViews(window: Uint8Array, ends: Int32Array, first: number, viewed: number): number {
    const { consumer, view } = this;
    let index = first;
    for (
      let start = index === 0 ? 0 : ends[index - 1] + 1;
      index < viewed && !consumer.done;
      start = ends[index - 1] + 1
    ) {
      const busy = consumer.idleUntil(start);
      if (ends[index] < busy) {
        const firstIdle = index;
        while (index < viewed && ends[index] < busy) index++;
        consumer.takeIdle(start, ends[index - 1] + 1, index - firstIdle);
      } else {
        view.view(window, start, ends[index++]);
        consumer.take(view, false);
      }
    }
    return index;
  }

  private completeLine(terminated: boolean, moreFollows: boolean): void {
    this.line.terminated = terminated;
    this.complete = true;
    if (moreFollows || !this.needsLast) this.passOn(false);
  }

  private passOn(isLast: boolean): void {
    if (!this.consumer.done) this.consumer.take(this.line, isLast);
    this.complete = false;
    this.line.clear();
  }
}

/** A line without its delimiter gets one only if more output follows. */
export class LineWriter {
  private readonly delimiter: Uint8Array;
  private owesDelimiter = false;
  /** Lines of the window that follow each other there go out as one write. */
  private window: Uint8Array = new Uint8Array(0);
  private pendingFrom = 0;
  private pendingTo = 0;

  constructor(
    private readonly output: Sink,
    delimiter: number,
  ) {
    this.delimiter = Uint8Array.of(delimiter);
  }

  /** Writes the space up to `end`, which is where one of its lines ends. */
  writeSpace(space: Space, end = space.end): void {
    if (space.isView) this.writeFromWindow(space.bytes, space.start, end + 1);
    else this.writeLine(space.bytes, end, space.terminated || end < space.end);
  }

  /** `flush` must be called before the window goes. */
  writeFromWindow(window: Uint8Array, from: number, to: number): void {
    if (from !== this.pendingTo || this.pendingFrom === this.pendingTo) {
      this.payDelimiter();
      this.window = window;
      this.pendingFrom = from;
    }
    this.pendingTo = to;
  }

  writeLine(bytes: Uint8Array, length: number, terminated = true): void {
    this.writeText(bytes, 0, length);
    if (terminated) this.output.write(this.delimiter, 0, 1);
    else this.owesDelimiter = true;
  }

  writeText(bytes: Uint8Array, from: number, to: number): void {
    this.payDelimiter();
    this.output.write(bytes, from, to);
  }

  /** A delimiter that is owed stays so. */
  insert(bytes: Uint8Array, from: number, to: number): void {
    this.flush();
    this.output.write(bytes, from, to);
  }

  payDelimiter(): void {
    this.flush();
    if (this.owesDelimiter) this.output.write(this.delimiter, 0, 1);
    this.owesDelimiter = false;
  }

  flush(): void {
    const { pendingFrom, pendingTo } = this;
    this.pendingFrom = pendingTo;
    if (pendingFrom < pendingTo) this.output.write(this.window, pendingFrom, pendingTo);
  }
}
