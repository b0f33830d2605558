// Holds text until its turn comes, in memory while it is small and on disk after that.
import { tmpdir } from 'node:os';
import { ByteBuffer } from '../../base/byte-buffer.js';
import { type Sink, writeAll } from '../../base/sink.js';
import { writeFully } from '../descriptors.js';
import { readRange } from '../files/read-range.js';
import { TemporaryFile } from '../files/temporary-file.js';
import { trying } from '../system-error.js';

const IN_MEMORY = 1 << 22;

export class Spool {
  private readonly recent = new ByteBuffer();
  private file: TemporaryFile | undefined;
  private fileLength = 0;

  add(bytes: Uint8Array): void {
    writeAll(this.recent, bytes);
    if (this.recent.length < IN_MEMORY) return;
    trying(`write a temporary file in ${tmpdir()}`, () => {
      this.file ??= new TemporaryFile(tmpdir());
      writeFully(this.file.fd, this.recent.view());
    });
    this.fileLength += this.recent.length;
    this.recent.length = 0;
  }

  drainTo(sink: Sink): void {
    if (this.file) for (const piece of readRange(this.file.fd, 0, this.fileLength)) writeAll(sink, piece);
    this.recent.drainTo(sink);
    this.clear();
  }

  clear(): void {
    this.file?.remove();
    this.file = undefined;
    this.fileLength = this.recent.length = 0;
  }
}
