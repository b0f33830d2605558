// Clears many small inputs in one search, which saves most of the cost of screening each by itself.
import { isUtf8 } from 'node:buffer';
import { asBuffer } from '../base/strings.js';
import { LF } from '../base/utf8.js';
import type { Detection } from '../io/encodings/detect.js';
import { canCrossLines, isRegular, mayMatchEmpty } from '../regex/ir/facts.js';
import { nodesOfPattern, type Pattern, patternOf } from '../regex/ir/ir.js';
import { relax } from '../regex/ir/relax.js';
import { matchesOf } from '../regex/match-cursor.js';
import { plan } from '../regex/planner.js';
import { Haystack, Outcome } from '../regex/search.js';
import { CharSet } from '../regex/unicode/char-set.js';
import type { Search } from './search.js';

/** Follows each input of a batch, so that no character and no match spans two. */
export const SEPARATOR = LF;

/**
 * Says of each input whether it is plain UTF-8 text without a match. The others must be looked at by themselves.
 * @param ends Where the separator after each input is.
 */
export type BatchScreen = (batch: Uint8Array, ends: readonly number[]) => boolean[];

const ignoresContext = (pattern: Pattern): boolean =>
  nodesOfPattern(pattern).every((ir) => isRegular(ir) && ir.kind !== 'assertion');

/** No byte-order mark begins so, and nor does UTF-16. */
const beginsPlainly = (batch: Uint8Array, at: number): boolean =>
  (batch[at] === LF || (batch[at] >= 0x20 && batch[at] < 0x80)) && (batch[at + 1] >= 0x20 || batch[at + 1] === LF);

/** Undefined if the search cannot be run over several inputs at once. */
export function batchScreenFor({ patterns, matches }: Search, { codec }: Detection): BatchScreen | undefined {
  // Anchors and look-around would see the neighbours, so they are left out.
  const isUsable = patterns.every(ignoresContext);
  const loose = isUsable ? patterns : patterns.map((pattern) => patternOf(relax(pattern.root, pattern)));
  if (codec || loose.some((each) => mayMatchEmpty(each) || canCrossLines(each, CharSet.of(SEPARATOR))))
    return undefined;
  const open = isUsable ? matches : matchesOf(plan(loose, { captures: false, sizeLimit: Infinity }).matcher);

  return (batch, ends) => {
    if (asBuffer(batch).includes(0) || !isUtf8(batch)) return ends.map(() => false);
    const cursor = open(new Haystack(batch));
    let nextMatch = -1;
    return ends.map((end, index) => {
      const start = index === 0 ? 0 : ends[index - 1] + 1;
      if (nextMatch < start) {
        cursor.restart(start);
        nextMatch = cursor.next() === Outcome.Match ? cursor.found.slots[0] : batch.length;
      }
      return nextMatch > end && beginsPlainly(batch, start);
    });
  };
}
