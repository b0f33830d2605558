// Gathers the result of a call. One buffer serves all the calls during which no code of the caller's runs.
import { ByteBuffer } from '../base/byte-buffer.js';
import { lazy } from '../base/lazy.js';
import { asBuffer } from '../base/strings.js';
import type { Subject, Text } from './subject.js';
import { spareBytes } from './weakly-kept.js';

/** No buffer is held on to after a text, or a result, of more bytes than this. */
export const MOST_KEPT = 1 << 16;

export class Output extends ByteBuffer {
  /** Making a Buffer takes longer than decoding a line does. */
  private buffer: Buffer | undefined;
  private viewed: Uint8Array | undefined;
  private readonly spare = spareBytes();

  /** What `work` writes here, in the type of `subject`. It returns false if it has changed nothing. */
  collect<Kind extends Text>(subject: Subject<Kind>, work: () => boolean): Kind {
    const isLong = subject.length > MOST_KEPT;
    try {
      if (isLong) this.reset(this.spare(subject.length + (subject.length >>> 3)));
      return work() ? subject.convert(this.asBuffer(), this.length) : subject.unchanged();
    } finally {
      this.length = 0;
      if (isLong || this.bytes.length > 2 * MOST_KEPT) {
        this.reset();
        this.buffer = this.viewed = undefined;
      }
    }
  }

  private asBuffer(): Buffer {
    if (!this.buffer || this.viewed !== this.bytes) this.buffer = asBuffer(this.bytes);
    this.viewed = this.bytes;
    return this.buffer;
  }
}

export const sharedOutput = lazy(() => new Output());
