// Clears many small inputs in one search, which saves most of the cost of screening each by itself.
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../base/strings.js';
import { LF } from '../base/utf8.js';
import { type Detection, isPlainUtf8 } from '../io/encodings/detect.js';
import { canCrossLines, mayMatchEmpty } from '../regex/ir/facts.js';
import { Haystack, Outcome } from '../regex/search.js';
import { CharSet } from '../regex/unicode/char-set.js';
import type { ContextFreeSearch } from './context-free.js';

/** Follows each input of a batch, so that no character and no match spans two. */
export const SEPARATOR = LF;

/**
 * Says of each input whether it is plain UTF-8 text without a match. The others must be looked at by themselves.
 * @param ends Where the separator after each input is.
 */
export type BatchScreen = (batch: Uint8Array, ends: readonly number[]) => boolean[];

/** Undefined if the search cannot be run over several inputs at once. */
export function batchScreenFor(
  { patterns, matches }: ContextFreeSearch,
  detection: Detection,
): BatchScreen | undefined {
  if (detection.codec || patterns.some((each) => mayMatchEmpty(each) || canCrossLines(each, CharSet.of(SEPARATOR))))
    return undefined;

  return (batch, ends) => {
    if (asBuffer(batch).includes(0) || !isUtf8(batch)) return ends.map(() => false);
    const cursor = matches(new Haystack(batch));
    let nextMatch = -1;
    return ends.map((end, index) => {
      const start = index === 0 ? 0 : ends[index - 1] + 1;
      if (nextMatch < start) {
        cursor.restart(start);
        nextMatch = cursor.next() === Outcome.Match ? cursor.found.slots[0] : batch.length;
      }
      return nextMatch > end && isPlainUtf8(batch.subarray(start, end), true, detection);
    });
  };
}
