// The lazy DFA's cache: it interns states by their keys (hash-consing), in flat arrays and in bounded memory.
//
// When it is full it is emptied whole, as in RE2, since single states are tied to each other by their transitions. So a
// state is valid only while `generation` stays the same. State 0 is never used, which lets 0 mean "not computed yet".
import { grown } from '../../../base/typed-arrays.js';

const BYTES_PER_WORD = 4;
const NO_STATE = 0;
/** The words after a row's transitions. */
const enum Field {
  KeyStart,
  KeyLength,
  NextInBucket,
  Count,
}

/** A state is the offset of its row in `table`, and is identified by a key of integers. */
export class StateCache {
  table: Int32Array;
  /** Counts the times that the cache was emptied. */
  generation = 0;
  private keys: Int32Array = new Int32Array(256);
  private buckets = new Int32Array(64);
  private tableUsed = 1;
  private keysUsed = 0;
  private readonly rowLength: number;

  constructor(
    private readonly columns: number,
    private readonly capacityInBytes: number,
    allocate?: (length: number) => Int32Array,
  ) {
    this.rowLength = columns + Field.Count;
    this.table = allocate?.(Math.ceil(capacityInBytes / BYTES_PER_WORD) + this.rowLength + 1) ?? new Int32Array(1024);
  }

  keyOf(state: number): Int32Array {
    const start = this.table[state + this.columns + Field.KeyStart];
    return this.keys.subarray(start, start + this.table[state + this.columns + Field.KeyLength]);
  }

  copyOfKey(state: number): number[] {
    const start = this.table[state + this.columns + Field.KeyStart];
    const key = new Array<number>(this.table[state + this.columns + Field.KeyLength]);
    for (let at = 0; at < key.length; at++) key[at] = this.keys[start + at];
    return key;
  }

  /** Finds or adds the state. Adding may empty the cache first. */
  stateFor(key: ArrayLike<number>): number {
    let state = this.buckets[this.bucketOf(key)];
    for (; state !== NO_STATE; state = this.table[state + this.columns + Field.NextInBucket]) {
      if (this.hasKey(state, key)) return state;
    }
    return this.add(key);
  }

  private hasKey(state: number, key: ArrayLike<number>): boolean {
    const start = this.table[state + this.columns + Field.KeyStart];
    if (this.table[state + this.columns + Field.KeyLength] !== key.length) return false;
    for (let at = 0; at < key.length; at++) if (this.keys[start + at] !== key[at]) return false;
    return true;
  }

  private bucketOf(key: ArrayLike<number>): number {
    let hash = 0;
    for (let at = 0; at < key.length; at++) hash = Math.imul(hash ^ key[at], 0x9e3779b1) + (hash >>> 15);
    return (hash >>> 8) & (this.buckets.length - 1);
  }

  private add(key: ArrayLike<number>): number {
    if ((this.tableUsed + this.rowLength + this.keysUsed + key.length) * BYTES_PER_WORD > this.capacityInBytes)
      this.clear();
    if (this.tableUsed > this.buckets.length * this.rowLength) this.rehash();

    const state = this.tableUsed;
    this.tableUsed += this.rowLength;
    if (this.tableUsed > this.table.length) this.table = grown(this.table, this.tableUsed);
    if (this.keysUsed + key.length > this.keys.length) this.keys = grown(this.keys, this.keysUsed + key.length);
    this.keys.set(key, this.keysUsed);
    this.table[state + this.columns + Field.KeyStart] = this.keysUsed;
    this.table[state + this.columns + Field.KeyLength] = key.length;
    this.keysUsed += key.length;
    this.link(state, key);
    return state;
  }

  private link(state: number, key: ArrayLike<number>): void {
    const bucket = this.bucketOf(key);
    this.table[state + this.columns + Field.NextInBucket] = this.buckets[bucket];
    this.buckets[bucket] = state;
  }

  private rehash(): void {
    this.buckets = new Int32Array(4 * this.buckets.length);
    for (let state = 1; state < this.tableUsed; state += this.rowLength) this.link(state, this.keyOf(state));
  }

  clear(): void {
    this.table.fill(0, 0, this.tableUsed);
    this.buckets.fill(NO_STATE);
    this.tableUsed = 1;
    this.keysUsed = 0;
    this.generation++;
  }
}
