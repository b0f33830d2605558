// Sorts out the files that need no work, at the cost of one read each.
//
// This thread asks about the files in order. Others, if there are many files, work from the far end towards it, and leave
// their verdicts in shared memory. Nobody ever waits, and a thread that starts late or fails costs nothing.
import { closeSync, openSync, readSync } from 'node:fs';
import { lazy } from '../../base/lazy.js';
import { bytesForReading } from '../../base/typed-arrays.js';
import { type Input, looksBinary } from '../../io/files/inputs.js';
import type { Job } from '../../job/job.js';

/** A larger file goes the usual way, whose cost is then small beside that of its bytes. */
const MAX_SIZE = 1 << 21;
const SECTOR = 512;

/** A verdict from 0 up is the size of a file that needs no work. */
export const enum Verdict {
  NeedsWork = -1,
  /** It was not looked at, and so may yet be binary. */
  Unscreened = -2,
  Binary = -3,
  Unknown = -4,
}

export const needsWork = (verdict: Verdict | number): boolean =>
  verdict === Verdict.NeedsWork || verdict === Verdict.Unscreened;

/** The verdicts follow these. */
const enum Word {
  Front,
  Back,
  Count,
}

export class Screening {
  private readonly words: Int32Array;
  private readonly buffer = lazy(() => bytesForReading(MAX_SIZE));
  private readonly screen;

  /** @param memory That of another thread's screening of the same files. */
  constructor(
    private readonly job: Job,
    private readonly inputs: readonly Input[],
    memory?: SharedArrayBuffer,
  ) {
    this.screen = job.screen();
    this.words = new Int32Array(memory ?? new SharedArrayBuffer(4 * (Word.Count + inputs.length)));
    if (!memory) this.words.fill(Verdict.Unknown, Word.Count)[Word.Back] = inputs.length;
  }

  get memory(): SharedArrayBuffer {
    return this.words.buffer as SharedArrayBuffer;
  }

  verdictOn(index: number): Verdict | number {
    const { words } = this;
    if (index > words[Word.Front]) Atomics.store(words, Word.Front, index);
    const known = Atomics.load(words, Word.Count + index);
    return known === Verdict.Unknown ? this.judge(index) : known;
  }

  workFromTheBack(): void {
    const { words } = this;
    const take = () => Atomics.sub(words, Word.Back, 1) - 1;
    for (let index = take(); index > Atomics.load(words, Word.Front); index = take()) this.judge(index);
  }

  private judge(index: number): Verdict | number {
    return Atomics.store(this.words, Word.Count + index, this.look(this.inputs[index]));
  }

  private look({ path, walked, isRegular, isLocal }: Input): Verdict | number {
    const { screen, job } = this;
    if (!screen || !isRegular) return Verdict.Unscreened;
    try {
      const bytes = this.readWhole(path, isLocal);
      if (walked && !job.takesNul && looksBinary(bytes, job.detection)) return Verdict.Binary;
      return bytes.length === MAX_SIZE || screen(bytes, path) ? Verdict.NeedsWork : bytes.length;
    } catch {
      // The usual way will meet the same error, and report it in its turn.
      return Verdict.Unscreened;
    }
  }

  private readWhole(path: string, isLocal: boolean): Uint8Array {
    const buffer = this.buffer();
    const fd = openSync(path, 'r');
    try {
      // A short read need not be the last, and a gate must not pass for that. On a disk, only a bad sector cuts one short.
      let length = 0;
      let count: number;
      do {
        count = readSync(fd, buffer, length, MAX_SIZE - length, null);
        length += count;
      } while (count > 0 && length < MAX_SIZE && !(isLocal && length % SECTOR > 0));
      return buffer.subarray(0, length);
    } finally {
      closeSync(fd);
    }
  }
}
