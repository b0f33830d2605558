// The stretches of a haystack in which one search's matches may start: those that lead up to a mark.
import { countAtOrBelow } from '../../base/binary-search.js';
import type { FirstByteScan } from '../prefilter/first-byte-scan.js';
import type { Haystack } from '../search.js';
import type { Marks } from './marks.js';

/** Spans that are this close become one, which bounds their number. */
const NEAR = 16;

export class Spans {
  private starts: number[] = [];
  private ends: number[] = [];

  constructor(private readonly head: Omit<Marks, 'root'>) {}

  clear(): void {
    this.starts = [];
    this.ends = [];
  }

  /** Marks must come in order. */
  addMark(bytes: Uint8Array, at: number): void {
    const { starts, ends } = this;
    const { reach, headBytes } = this.head;
    const joinsAt = ends.length > 0 ? ends[ends.length - 1] + NEAR : -1;
    const floor = Math.max(0, at - reach, joinsAt);
    let start = at;
    while (start > floor && headBytes.has(bytes[start - 1])) start--;
    if (start > joinsAt) starts.push(start);
    ends[starts.length - 1] = at + 1;
  }

  /** The first from `from` on that lies in a span and that `plain` allows, or else the haystack's end. */
  firstStart(plain: FirstByteScan, haystack: Haystack, from: number): number {
    const { starts, ends } = this;
    for (let index = countAtOrBelow(ends, from); index < ends.length; index++) {
      const limit = Math.min(ends[index], haystack.end);
      const start = plain.next(haystack, Math.max(from, starts[index]), limit);
      if (start < limit) return start;
    }
    return haystack.end;
  }
}
