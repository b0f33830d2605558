// Lets a sequel read a stream line by line.
import type { Haystack } from '../regex/search.js';
import { textOf } from './rule.js';

/** A longer line comes in parts. */
const MAX_LINE = 1 << 16;
const [LF, CR] = [10, 13];

export interface Line {
  readonly start: number;
  readonly text: string;
  /** Only a part: the line goes on. */
  readonly cut: boolean;
}

/** The text from `start` to the next line break, or to where `stopsAt` holds. Undefined until that has arrived. */
export function lineAt(
  { bytes, end, final }: Haystack,
  start: number,
  stopsAt?: (offset: number) => boolean,
): Line | undefined {
  let at = start;
  while (at < end && at - start < MAX_LINE && bytes[at] !== LF && bytes[at] !== CR && !stopsAt?.(at)) at++;
  return at === end && !final ? undefined : { start, text: textOf(bytes, start, at), cut: at - start === MAX_LINE };
}

export function afterBreaks({ bytes, end }: Haystack, from: number): number {
  let at = from;
  while (at < end && (bytes[at] === LF || bytes[at] === CR)) at++;
  return at;
}

/** The first line after `from` that is not empty. Its text is empty only at the end of the input. */
export function nextLine(haystack: Haystack, from: number, stopsAt?: (offset: number) => boolean): Line | undefined {
  return lineAt(haystack, afterBreaks(haystack, from), stopsAt);
}
