// A growing array of bytes.
import type { Sink, Stage } from './sink.js';

/** Below this length a loop is quicker than making a view to copy from. */
const SHORT = 40;

export class ByteBuffer implements Sink {
  bytes: Uint8Array = new Uint8Array(64);
  length = 0;

  write(source: Uint8Array, from: number, to: number): void {
    let at = this.length;
    this.length = at + to - from;
    if (this.length > this.bytes.length) this.grow(at);
    const { bytes } = this;
    if (to - from >= SHORT) bytes.set(new Uint8Array(source.buffer, source.byteOffset + from, to - from), at);
    else for (let index = from; index < to; index++) bytes[at++] = source[index];
  }

  end(): void {}

  /** The contents, until the next write. */
  view(): Uint8Array {
    return this.bytes.subarray(0, this.length);
  }

  /** Moves the contents to `sink`. */
  drainTo(sink: Sink): void {
    const { length } = this;
    this.length = 0;
    if (length > 0) sink.write(this.bytes, 0, length);
  }

  dropFirst(count: number): void {
    this.bytes.copyWithin(0, count, this.length);
    this.length -= count;
  }

  private grow(used: number): void {
    const larger = new Uint8Array(Math.max(this.length, 2 * this.bytes.length));
    larger.set(this.bytes.subarray(0, used));
    this.bytes = larger;
  }
}

/** Runs a whole input through `stage`. */
export function applyStage(stage: Stage, input: Uint8Array): Uint8Array {
  const output = new ByteBuffer();
  const sink = stage(output);
  sink.write(input, 0, input.length);
  sink.end();
  return output.view();
}
