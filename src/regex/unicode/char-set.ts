// Immutable sets of code points.
import { countAtOrBelow } from '../../base/binary-search.js';
import { INVALID } from '../../base/utf8.js';

/** What an assertion sees beyond either end of the input. No class matches it. */
export const EDGE = INVALID + 1;

export type Range = readonly [first: number, last: number];

export class CharSet {
  static readonly EMPTY = new CharSet([]);
  static readonly ASCII = new CharSet([0, 0x80]);
  static readonly BYTES = new CharSet([0, 0x100]);
  /** Every code point, and the invalid byte. */
  static readonly ALL = new CharSet([0, INVALID + 1]);

  /** @param bounds The ascending code points at which membership flips, starting outside the set. */
  constructor(readonly bounds: readonly number[]) {}

  static of(...codePoints: number[]): CharSet {
    if (codePoints.length === 1) return CharSet.range(codePoints[0], codePoints[0]);
    return CharSet.fromRanges(codePoints.map((codePoint) => [codePoint, codePoint]));
  }

  static range(first: number, last: number): CharSet {
    return new CharSet([first, last + 1]);
  }

  static fromRanges(ranges: readonly Range[]): CharSet {
    const bounds: number[] = [];
    ranges
      .toSorted((a, b) => a[0] - b[0])
      .forEach(({ 0: first, 1: last }) => {
        const top = bounds.length - 1;
        if (top >= 0 && first <= bounds[top]) bounds[top] = Math.max(bounds[top], last + 1);
        else bounds.push(first, last + 1);
      });
    return new CharSet(bounds);
  }

  static union(sets: readonly CharSet[]): CharSet {
    if (sets.length <= 1) return sets[0] ?? CharSet.EMPTY;
    const half = sets.length >> 1;
    return CharSet.union(sets.slice(0, half)).union(CharSet.union(sets.slice(half)));
  }

  get isEmpty(): boolean {
    return this.bounds.length === 0;
  }

  get first(): number {
    return this.bounds[0];
  }

  /** The greatest member, or -1. */
  get last(): number {
    return (this.bounds.at(-1) ?? 0) - 1;
  }

  get size(): number {
    const { bounds } = this;
    let size = 0;
    for (let at = 0; at < bounds.length; at += 2) size += bounds[at + 1] - bounds[at];
    return size;
  }

  has(codePoint: number): boolean {
    return countAtOrBelow(this.bounds, codePoint) % 2 === 1;
  }

  /** How often membership flips on the way from `first` to `last`. */
  countBoundsIn(first: number, last: number): number {
    return countAtOrBelow(this.bounds, last) - countAtOrBelow(this.bounds, first);
  }

  ranges(): Range[] {
    const ranges: Range[] = [];
    for (let at = 0; at < this.bounds.length; at += 2) ranges.push([this.bounds[at], this.bounds[at + 1] - 1]);
    return ranges;
  }

  members(): number[] {
    const members: number[] = [];
    for (let at = 0; at < this.bounds.length; at += 2) {
      for (let member = this.bounds[at]; member < this.bounds[at + 1]; member++) members.push(member);
    }
    return members;
  }

  union(other: CharSet): CharSet {
    return other === this || other.isEmpty ? this : this.combine(other, (a, b) => a || b);
  }

  intersect(other: CharSet): CharSet {
    if (this.bounds.length === 2) return other.clip(this.first, this.last);
    return other.bounds.length === 2 ? this.clip(other.first, other.last) : this.combine(other, (a, b) => a && b);
  }

  subtract(other: CharSet): CharSet {
    return other.isEmpty ? this : this.combine(other, (a, b) => a && !b);
  }

  symmetricDifference(other: CharSet): CharSet {
    return this.combine(other, (a, b) => a !== b);
  }

  /** Unlike `combine`, this takes no step for each bound, which matters for large sets at start-up. */
  private clip(first: number, last: number): CharSet {
    const from = countAtOrBelow(this.bounds, first);
    const to = countAtOrBelow(this.bounds, last);
    if (from === 0 && to === this.bounds.length) return this;
    return new CharSet((from % 2 ? [first] : []).concat(this.bounds.slice(from, to), to % 2 ? [last + 1] : []));
  }

  private combine(other: CharSet, keeps: (inThis: boolean, inOther: boolean) => boolean): CharSet {
    const { bounds: left } = this;
    const { bounds: right } = other;
    const bounds: number[] = [];
    for (let l = 0, r = 0; l < left.length || r < right.length; ) {
      const bound = r === right.length || (l < left.length && left[l] < right[r]) ? left[l] : right[r];
      if (left[l] === bound) l++;
      if (right[r] === bound) r++;
      if (keeps(l % 2 === 1, r % 2 === 1) !== (bounds.length % 2 === 1)) bounds.push(bound);
    }
    return new CharSet(bounds);
  }
}
