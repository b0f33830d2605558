// Cuts patterns down to their marks: what a match holds from the first place on where a hash of four bytes can find it.
//
// The mark of `ghp_\w{36}` is all of it. That of `[0-9a-f]{32}-us` is `[0-9a-f]-us`, and has a reach of 31 bytes.
import { lengthInBytes } from '../ir/facts.js';
import { choice, type Ir, type Pattern, sequence } from '../ir/ir.js';
import { relax } from '../ir/relax.js';
import { ByteOdds } from '../prefilter/byte-odds.js';
import { MAX_WIDTH } from '../prefilter/fingerprint.js';
import { branchesOf, outlineOf } from '../prefilter/outline.js';
import type { Prefilter } from '../prefilter/prefilter.js';
import { countGrams, planScan } from '../prefilter/scan-plan.js';
import { beginningsOf } from '../prefilter/shapes.js';
import { asciiThenLeads, type Shape } from '../prefilter/spelling.js';
import { typicalText } from '../prefilter/typical-text.js';
import { CharSet } from '../unicode/char-set.js';

export interface Marks {
  readonly root: Ir;
  /** A match starts at most this many bytes before its mark. */
  readonly reach: number;
}

/** A start that can be spelled in no more ways than this is kept, since a mark that is the whole says most. */
const FEW_GRAMS = 1500;

const shapesOf = (ir: Ir): readonly Shape[] => beginningsOf([ir], MAX_WIDTH, asciiThenLeads).shapes;

export function marksOf(patterns: readonly Pattern[]): Marks {
  const marks = patterns.flatMap((pattern) => branchesOf(relax(pattern.root, pattern))).map(markOf);
  return { root: choice(marks.map(({ root }) => root)), reach: Math.max(0, ...marks.map(({ reach }) => reach)) };
}

function markOf(branch: Ir): Marks {
  const { items } = outlineOf(branch);
  const gramsOf = (root: Ir) => shapesOf(root).reduce((sum, shape) => sum + countGrams(shape), 0);
  const whole = { root: branch, reach: 0, grams: gramsOf(branch) };
  if (whole.grams <= FEW_GRAMS) return whole;
  return items
    .map((_, place) => {
      const root = sequence(items.slice(place));
      return { root, reach: lengthInBytes(sequence(items.slice(0, place))).max, grams: gramsOf(root) };
    })
    .reduce((best, mark) => (mark.reach < Infinity && mark.grams < best.grams ? mark : best), whole);
}

/** It suits typical text, where a search of its own would sample the input. */
export function prefilterForMarks(marks: readonly Marks[]): Prefilter {
  const place = { minOffset: 0, maxOffset: 0, headBytes: CharSet.EMPTY };
  const beginnings = { shapes: marks.flatMap(({ root }) => shapesOf(root)), rareBytes: CharSet.EMPTY, rareReach: 0 };
  return { ...place, shapes: [], scan: planScan({ ...beginnings, ...place }, new ByteOdds(typicalText())) };
}
