// Collects a stream as lines. They are Latin-1 strings, one character a byte, so that any bytes compare and print exactly.
import type { Sink } from '../../base/sink.js';
import { checkHeld } from '../../base/sizes.js';
import { asBuffer } from '../../base/strings.js';

export class LineQueue implements Sink {
  /** Each has its `\n`, except perhaps the input's last. */
  readonly lines: string[] = [];
  /** The bytes in `lines`. */
  size = 0;
  private partial = '';

  constructor(private readonly maxBuffer: number) {}

  write(bytes: Uint8Array, from: number, to: number): void {
    const text = asBuffer(bytes, from, to).toString('latin1');
    let start = 0;
    for (let end = text.indexOf('\n') + 1; end > 0; end = text.indexOf('\n', start) + 1) {
      this.finishLine(text.slice(start, end));
      start = end;
    }
    this.partial += text.slice(start);
    checkHeld(this.partial.length, this.maxBuffer, 'a line of the diff');
  }

  end(): void {
    if (this.partial) this.finishLine('');
  }

  take(count: number): string[] {
    const taken = this.lines.splice(0, count);
    for (const line of taken) this.size -= line.length;
    return taken;
  }

  private finishLine(rest: string): void {
    this.lines.push(this.partial + rest);
    this.size += this.partial.length + rest.length;
    this.partial = '';
  }
}
