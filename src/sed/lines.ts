// How sed sees its input and writes its output: as lines, of which the last may lack its delimiter.
import { ByteBuffer, LARGE_SOURCE } from '../base/byte-buffer.js';
import type { Sink } from '../base/sink.js';
import { asBuffer } from '../base/strings.js';
import type { IdleLines } from './idle-lines.js';

export class Line extends ByteBuffer {
  terminated = true;

  constructor() {
    super(LARGE_SOURCE);
  }

  copy(other: Line): void {
    this.length = 0;
    this.write(other.bytes, 0, other.length);
    this.terminated = other.terminated;
  }
}

export interface LineConsumer {
  /** Takes a line without its delimiter. */
  take(bytes: Uint8Array, from: number, to: number, terminated: boolean, isLast: boolean): void;
  /** It need not see or count the idle lines that come next. */
  readonly isSettled: boolean;
  /** Takes whole lines that no command applies to. */
  takeIdle(bytes: Uint8Array, from: number, to: number): void;
  /** It wants no more lines. */
  readonly done: boolean;
}

/** Its `end` ends one file. `finish` says that no other follows. */
export class LineReader implements Sink {
  private readonly line = new Line();
  /** The line is whole, and waits for the next byte to show that it is not the last. */
  private complete = false;

  /** @param needsLast Without it, each line is passed on at once and is never said to be the last. */
  constructor(
    private readonly delimiter: number,
    private readonly consumer: LineConsumer,
    private readonly needsLast: boolean,
    private readonly idleLines: IdleLines | undefined,
  ) {}

  write(bytes: Uint8Array, from: number, to: number): void {
    if (this.complete && from < to) this.passOn(false);
    const text = asBuffer(bytes, from, to);
    const endOfIdle = this.idleLines?.(text);
    for (let start = 0; start < text.length && !this.consumer.done; ) {
      const busy = endOfIdle && this.line.length === 0 && this.consumer.isSettled ? endOfIdle(start) : start;
      if (busy > start) this.consumer.takeIdle(bytes, from + start, from + busy);
      const found = text.indexOf(this.delimiter, busy);
      const end = found < 0 ? text.length : found;
      start = end + 1;
      this.takePiece(bytes, from + busy, from + end, found >= 0, start < text.length);
    }
  }

  end(): void {
    if (!this.complete && this.line.length > 0) this.completeLine(false);
  }

  finish(): void {
    if (this.complete) this.passOn(true);
  }

  /** Only the lines at the edges of a read are copied. */
  private takePiece(bytes: Uint8Array, from: number, to: number, endsLine: boolean, moreFollows: boolean): void {
    if (moreFollows && this.line.length === 0) {
      this.consumer.take(bytes, from, to, true, false);
      return;
    }
    this.line.write(bytes, from, to);
    if (endsLine) this.completeLine(true, moreFollows);
  }

  private completeLine(terminated: boolean, moreFollows = false): void {
    this.line.terminated = terminated;
    this.complete = true;
    if (moreFollows || !this.needsLast) this.passOn(false);
  }

  private passOn(isLast: boolean): void {
    const { line } = this;
    if (!this.consumer.done) this.consumer.take(line.bytes, 0, line.length, line.terminated, isLast);
    this.complete = false;
    line.length = 0;
  }
}

/** A line without its delimiter gets one only if more output follows. */
export class LineWriter {
  private readonly delimiter: Uint8Array;
  private owesDelimiter = false;

  constructor(
    private readonly output: Sink,
    delimiter: number,
  ) {
    this.delimiter = Uint8Array.of(delimiter);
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

  payDelimiter(): void {
    if (this.owesDelimiter) this.output.write(this.delimiter, 0, 1);
    this.owesDelimiter = false;
  }
}
