// Sorts out the files that need no work, at the cost of one read each.
//
// This thread asks about the files in order. Others, if there are many files, work from the far end towards it, and leave
// their verdicts in shared memory. Nobody ever waits, and a thread that starts late or fails costs nothing.
import { lazy } from '../../base/lazy.js';
import { bytesForReading } from '../../base/typed-arrays.js';
import { type Input, looksBinary } from '../../io/files/inputs.js';
import { readWhole } from '../../io/files/read-whole.js';
import { SEPARATOR } from '../../job/batch-screen.js';
import type { Job } from '../../job/job.js';
import { Verdict } from './verdict.js';

/** A larger file goes the usual way, whose cost is then small beside that of its bytes. */
const MAX_SIZE = 1 << 21;
/** Files are read one after the other into a batch, until it has this many bytes. */
const BATCH_SIZE = 1 << 17;
/** How many files another thread takes at a time. */
const SHARE = 32;

/** The verdicts follow these. */
const enum Word {
  Front,
  Back,
  Count,
}

export class Screening {
  private readonly words: Int32Array;
  private readonly buffer = lazy(() => bytesForReading(BATCH_SIZE + MAX_SIZE + 1));
  private readonly screen;
  private readonly batchScreen;

  /** @param memory That of another thread's screening of the same files. */
  constructor(
    private readonly job: Job,
    private readonly inputs: readonly Input[],
    memory?: SharedArrayBuffer,
  ) {
    this.screen = job.screen();
    this.batchScreen = job.batchScreen();
    this.words = new Int32Array(memory ?? new SharedArrayBuffer(4 * (Word.Count + inputs.length)));
    if (!memory) this.words.fill(Verdict.Unknown, Word.Count)[Word.Back] = inputs.length;
  }

  get memory(): SharedArrayBuffer {
    return this.words.buffer as SharedArrayBuffer;
  }

  verdictOn(index: number): Verdict | number {
    const { words } = this;
    if (index > words[Word.Front]) Atomics.store(words, Word.Front, index);
    if (Atomics.load(words, Word.Count + index) === Verdict.Unknown) this.judgeBatch(index, this.inputs.length);
    return Atomics.load(words, Word.Count + index);
  }

  workFromTheBack(): void {
    const { words } = this;
    for (;;) {
      const end = Atomics.sub(words, Word.Back, SHARE);
      const start = Math.max(end - SHARE, Atomics.load(words, Word.Front) + 1);
      if (start >= end) return;
      for (let index = start; index < end; ) index = this.judgeBatch(index, end);
    }
  }

  /** Judges at least the first file, and returns the index after the last. */
  private judgeBatch(first: number, limit: number): number {
    const ends = this.readBatch(first, limit);
    if (ends.length === 0) Atomics.store(this.words, Word.Count + first, Verdict.Unscreened);
    const buffer = this.buffer();
    const areClear =
      ends.length > 1 ? this.batchScreen?.(buffer.subarray(0, ends[ends.length - 1] + 1), ends) : undefined;
    for (let place = 0, start = 0; place < ends.length; start = ends[place++] + 1) {
      const end = ends[place];
      const isClear = areClear?.[place] && end - start < MAX_SIZE;
      const verdict = isClear ? end - start : this.look(this.inputs[first + place], buffer.subarray(start, end));
      Atomics.store(this.words, Word.Count + first + place, verdict);
    }
    return first + Math.max(ends.length, 1);
  }

  /** Returns where each file ends in the buffer. It stops before one that cannot be screened. */
  private readBatch(first: number, limit: number): number[] {
    const ends: number[] = [];
    for (let index = first, filled = 0; this.screen && index < limit && filled < BATCH_SIZE; index++) {
      const input = this.inputs[index];
      const length = input.isRegular ? readWhole(input, this.buffer(), filled, MAX_SIZE) : undefined;
      // The usual way will meet the same error, and report it in its turn.
      if (length === undefined) break;
      ends.push(filled + length);
      this.buffer()[filled + length] = SEPARATOR;
      filled += length + 1;
    }
    return ends;
  }

  private look({ path, walked }: Input, bytes: Uint8Array): Verdict | number {
    const { screen, job } = this;
    try {
      if (walked && !job.takesNul && looksBinary(bytes, job.detection)) return Verdict.Binary;
      return bytes.length < MAX_SIZE && screen?.(bytes, path) === false ? bytes.length : Verdict.NeedsWork;
    } catch {
      return Verdict.Unscreened;
    }
  }
}
