// Tests characters against a program's sets: one look-up for a byte, and a cached search for the rest.
import { codePointOf, decodeAt, decodeBefore, widthOf } from '../../base/utf8.js';
import type { SetIr } from '../ir/ir.js';

const enum Member {
  No,
  Yes,
  /** The byte belongs to a longer character, or the character has not been looked up yet. */
  Unknown,
}

const CACHED_CODE_POINTS = 0x3000;

export class SetTable {
  /** 256 entries for each set: 1 for a member, 0 for none, and 2 where `widthAt` must be asked. */
  readonly byByte: Uint8Array;
  private readonly byCodePoint: (Uint8Array | undefined)[];

  constructor(private readonly sets: readonly SetIr[]) {
    this.byByte = new Uint8Array(256 * sets.length);
    this.byCodePoint = sets.map(() => undefined);
    sets.forEach(({ set, bytes }, index) => {
      const row = this.byByte.subarray(256 * index, 256 * (index + 1));
      for (let at = 0; set.bounds[at] < 256; at += 2) row.fill(Member.Yes, set.bounds[at], set.bounds[at + 1]);
      if (!bytes && set.last >= 0x80) row.fill(Member.Unknown, 0x80);
    });
  }

  /** The width of the character at `at` if the set has it, or else 0. */
  widthAt(set: number, bytes: Uint8Array, at: number, end: number): number {
    const member = this.byByte[(set << 8) | bytes[at]];
    return member === Member.Unknown ? this.widthIfMember(set, decodeAt(bytes, at, end)) : member;
  }

  /** The same for the character that ends at `at`. */
  widthBefore(set: number, bytes: Uint8Array, at: number): number {
    const member = this.byByte[(set << 8) | bytes[at - 1]];
    return member === Member.Unknown ? this.widthIfMember(set, decodeBefore(bytes, at)) : member;
  }

  /** The end of the run of members that starts at `from`. */
  skipMembers(set: number, bytes: Uint8Array, from: number, end: number): number {
    const { byByte } = this;
    const row = set << 8;
    let at = from;
    while (at < end) {
      const member = byByte[row | bytes[at]];
      if (member === Member.Yes) at++;
      else if (member === Member.No) break;
      else {
        const width = this.widthIfMember(set, decodeAt(bytes, at, end));
        if (width === 0) break;
        at += width;
      }
    }
    return at;
  }

  private widthIfMember(set: number, decoded: number): number {
    const codePoint = codePointOf(decoded);
    if (codePoint >= CACHED_CODE_POINTS) return this.sets[set].set.has(codePoint) ? widthOf(decoded) : 0;
    this.byCodePoint[set] ??= new Uint8Array(CACHED_CODE_POINTS).fill(Member.Unknown);
    const cache = this.byCodePoint[set];
    if (cache[codePoint] === Member.Unknown)
      cache[codePoint] = this.sets[set].set.has(codePoint) ? Member.Yes : Member.No;
    return cache[codePoint] * widthOf(decoded);
  }
}
