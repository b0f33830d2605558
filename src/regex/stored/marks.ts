// Cuts patterns down to their marks: what a match holds from the first place on where a hash of four bytes can find it.
//
// The mark of `ghp_\w{36}` is `ghp_\w{20}`. That of `[0-9a-f]{32}-us` is `[0-9a-f]-us`, and has a reach of 31 bytes.
import { isRun, lengthInBytes } from '../ir/facts.js';
import { choice, type Ir, type Pattern, repeat, sequence } from '../ir/ir.js';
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

/** A start that can be spelled in no more ways than this is kept, since a search then has only one place to try. */
const FEW_GRAMS = 1500;
/** More of a mark would rule out little more, and each of its bytes is a state for the DFA to make. */
const LONG_ENOUGH = 24;

const shapesOf = (ir: Ir): readonly Shape[] => beginningsOf([ir], MAX_WIDTH, asciiThenLeads).shapes;

export function marksOf(patterns: readonly Pattern[]): Marks {
  const marks = patterns.flatMap((pattern) => branchesOf(relax(pattern.root, pattern))).map(markOf);
  return { root: choice(marks.map(({ root }) => root)), reach: Math.max(0, ...marks.map(({ reach }) => reach)) };
}

function markOf(branch: Ir): Marks {
  const { items } = outlineOf(branch);
  const markAt = (place: number) => {
    const root = shortened(items.slice(place));
    const grams = shapesOf(root).reduce((sum, shape) => sum + countGrams(shape), 0);
    return { root, grams, reach: lengthInBytes(sequence(items.slice(0, place))).max };
  };
  const atStart = markAt(0);
  if (atStart.grams <= FEW_GRAMS) return atStart;
  return [...items.keys()]
    .map(markAt)
    .reduce((best, mark) => (mark.reach < Infinity && mark.grams < best.grams ? mark : best), atStart);
}

/** The start of a sequence, as far as it takes to hold LONG_ENOUGH bytes. */
function shortened(items: readonly Ir[]): Ir {
  let room = LONG_ENOUGH;
  for (const [index, item] of items.entries()) {
    const { min } = lengthInBytes(item);
    if (min >= room) {
      const last = isRun(item) && item.min >= room ? repeat(item.item, room, room) : item;
      return sequence([...items.slice(0, index), last]);
    }
    room -= min;
  }
  return sequence(items);
}

/** It suits typical text, where a search of its own would sample the input. */
export function prefilterForMarks(marks: readonly Marks[]): Prefilter {
  const place = { minOffset: 0, maxOffset: 0, headBytes: CharSet.EMPTY };
  const beginnings = { shapes: marks.flatMap(({ root }) => shapesOf(root)), rareBytes: CharSet.EMPTY, rareReach: 0 };
  return { ...place, shapes: [], scan: planScan({ ...beginnings, ...place }, new ByteOdds(typicalText())) };
}
