// Gives equal sets and assertions one index in a program.
import type { CharSet } from '../unicode/char-set.js';

const largeSetKeys = new WeakMap<CharSet, string>();
let largeSets = 0;

/** Spelling out a large set would slow start-up, and equal ones are nearly always the same object. */
export function keyOf(set: CharSet): string {
  if (set.bounds.length < 64) return set.bounds.join();
  const key = largeSetKeys.get(set) ?? `#${largeSets++}`;
  largeSetKeys.set(set, key);
  return key;
}

export class Interner<Item> {
  readonly items: Item[] = [];
  private readonly indices = new Map<Item | string, number>();

  constructor(private readonly keyOf: (item: Item) => string) {}

  indexOf(item: Item): number {
    // An unrolled repeat asks about the same object many times, and keys can be long.
    let index = this.indices.get(item);
    if (index !== undefined) return index;
    const key = this.keyOf(item);
    index = this.indices.get(key) ?? this.items.push(item) - 1;
    this.indices.set(key, index).set(item, index);
    return index;
  }
}
