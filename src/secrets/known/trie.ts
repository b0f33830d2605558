// A trie of byte strings. What a string shares with no other is a run of consecutive states, at two bytes each.

export const ROOT = 0;
/** No step leads to the root, so its number is free for this. */
export const DEAD = 0;

const enum Flag {
  /** The next state is a child of this one. */
  RunsOn = 1,
  Branches = 2,
  Accepts = 4,
  /** Some child's symbol is no letter or digit, and so may be written as an escape. */
  Escapable = 8,
}

export const isAlphanumeric = (byte: number): boolean => (byte - 0x30) >>> 0 < 10 || ((byte | 0x20) - 0x61) >>> 0 < 26;

export class Trie {
  private symbols = new Uint8Array(1024);
  private flags = new Uint8Array(1024);
  private size = 1;
  /** The first two levels, where most walks end, are a plain table. Its rows are the root and then the root's children. */
  private readonly top = new Int32Array(257 * 256);
  private readonly branches = new Map<number, number>();
  private readonly runStarts: number[] = [];
  private readonly runOwners: number[] = [];
  /** For the strings that end inside another's run. */
  private readonly innerOwners = new Map<number, number>();

  add(text: Uint8Array, start: number, end: number, owner: number): void {
    let [state, at] = [ROOT, start];
    for (; at < end && this.step(state, text[at]) !== DEAD; at++) state = this.step(state, text[at]);
    if (at < end) {
      this.reserve(end - at);
      const { flags, symbols } = this;
      if (at - start < 2) this.top[this.rowOf(state) + text[at]] = this.size;
      else this.branches.set(state * 256 + text[at], this.size);
      this.runStarts.push(this.size);
      this.runOwners.push(owner);
      for (let link = Flag.Branches; at < end; at++, link = Flag.RunsOn) {
        flags[state] |= link | (isAlphanumeric(text[at]) ? 0 : Flag.Escapable);
        state = this.size++;
        symbols[state] = text[at];
      }
    } else if (!this.accepts(state)) this.innerOwners.set(state, owner);
    this.flags[state] |= Flag.Accepts;
  }

  step(state: number, symbol: number): number {
    const flags = this.flags[state];
    if (flags & Flag.RunsOn && this.symbols[state + 1] === symbol) return state + 1;
    if (!(flags & Flag.Branches)) return DEAD;
    if (state === ROOT || this.top[this.symbols[state]] === state) return this.top[this.rowOf(state) + symbol];
    return this.branches.get(state * 256 + symbol) ?? DEAD;
  }

  accepts(state: number): boolean {
    return (this.flags[state] & Flag.Accepts) !== 0;
  }

  goesOn(state: number): boolean {
    return (this.flags[state] & (Flag.RunsOn | Flag.Branches)) !== 0;
  }

  isEscapable(state: number): boolean {
    return (this.flags[state] & Flag.Escapable) !== 0;
  }

  /** The owner of the first string that ends at `state`, or else of the first that passes it. */
  ownerOf(state: number): number {
    let [low, high] = [0, this.runStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.runStarts[middle] <= state) low = middle;
      else high = middle;
    }
    return this.innerOwners.get(state) ?? this.runOwners[low];
  }

  /** Makes room for `count` more states. */
  reserve(count: number): void {
    if (this.size + count <= this.symbols.length) return;
    const grown = (old: Uint8Array) => {
      const array = new Uint8Array(2 * (this.size + count));
      array.set(old.subarray(0, this.size));
      return array;
    };
    [this.symbols, this.flags] = [grown(this.symbols), grown(this.flags)];
  }

  private rowOf(state: number): number {
    return state === ROOT ? 0 : 256 * (this.symbols[state] + 1);
  }
}
