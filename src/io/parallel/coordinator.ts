// The hand-over between the threads that share one input: a mutex for reading, and a ticket lock for writing.
//
// A thread takes the mutex, draws a ticket and reads a chunk, leaving its last, unfinished line as the next reader's
// carry. It transforms the chunk unlocked, and writes when the turn equals its ticket. So output is in input order, every
// ticket that is drawn has its turn ended, even after a failure, and nothing is written after the first failure.

/** Threads take the input in chunks of about this size. Smaller ones would spend their time waiting for each other. */
export const WORK_CHUNK_SIZE = 1 << 20;
const MAX_FAILURE = 4096;

const enum Word {
  ReadLock,
  Tickets,
  Turn,
  CarryLength,
  FailureLength,
  Exhausted,
  InvalidUtf8,
  Count = 8,
}

const enum Total {
  Bytes,
  Matches,
  Count,
}

const TOTALS_AT = Word.Count * 4;
const FAILURE_AT = TOTALS_AT + Total.Count * 8;
const CARRY_AT = FAILURE_AT + MAX_FAILURE;

export class Coordinator {
  private readonly words: Int32Array;
  private readonly totals: Float64Array;

  constructor(readonly memory = new SharedArrayBuffer(CARRY_AT + WORK_CHUNK_SIZE)) {
    this.words = new Int32Array(memory, 0, Word.Count);
    this.totals = new Float64Array(memory, TOTALS_AT, Total.Count);
  }

  get bytesRead(): number {
    return this.totals[Total.Bytes];
  }

  get matches(): number {
    return this.totals[Total.Matches];
  }

  get sawInvalidUtf8(): boolean {
    return Atomics.load(this.words, Word.InvalidUtf8) === 1;
  }

  noteInvalidUtf8(): void {
    Atomics.store(this.words, Word.InvalidUtf8, 1);
  }

  /** Waits for the right to read, and returns the chunk's place in the output. Undefined once there is no more to do. */
  beginReading(): number | undefined {
    while (Atomics.compareExchange(this.words, Word.ReadLock, 0, 1) !== 0) Atomics.wait(this.words, Word.ReadLock, 1);
    if (this.words[Word.Exhausted] === 0 && this.failure === undefined) return Atomics.add(this.words, Word.Tickets, 1);
    this.endReading(0, undefined);
    return undefined;
  }

  /** The start of a line that the last reader left. */
  get carry(): Uint8Array {
    return new Uint8Array(this.memory, CARRY_AT, this.words[Word.CarryLength]);
  }

  /** Without a `carry` for the next reader, there will be none. */
  endReading(bytesRead: number, carry: Uint8Array | undefined): void {
    this.totals[Total.Bytes] += bytesRead;
    if (carry) new Uint8Array(this.memory, CARRY_AT).set(carry);
    this.words[Word.CarryLength] = carry?.length ?? 0;
    this.words[Word.Exhausted] = carry ? 0 : 1;
    this.announce(Word.ReadLock, 0);
  }

  awaitTurn(ticket = Atomics.load(this.words, Word.Tickets)): void {
    for (let turn = Atomics.load(this.words, Word.Turn); turn !== ticket; turn = Atomics.load(this.words, Word.Turn)) {
      Atomics.wait(this.words, Word.Turn, turn);
    }
  }

  /** Only the first failure in the order of the input is kept. */
  endTurn(ticket: number, matches: number, failure: string | undefined): void {
    this.totals[Total.Matches] += matches;
    if (failure !== undefined && this.failure === undefined) {
      Atomics.store(this.words, Word.FailureLength, Buffer.from(this.memory, FAILURE_AT, MAX_FAILURE).write(failure));
    }
    this.announce(Word.Turn, ticket + 1);
  }

  get failure(): string | undefined {
    const length = Atomics.load(this.words, Word.FailureLength);
    return length === 0 ? undefined : Buffer.from(this.memory, FAILURE_AT, length).toString();
  }

  private announce(word: Word, value: number): void {
    Atomics.store(this.words, word, value);
    Atomics.notify(this.words, word);
  }
}
