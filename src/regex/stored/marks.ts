// Cuts patterns down to their marks: what a match holds from the first place on where a hash of four bytes can find it.
//
// The mark of `ghp_\w{36}` is `ghp_\w{20}`. That of `[0-9a-f]{32}-us` is `[0-9a-f]-us`, and has a reach of 31 bytes.
import { isRun, lengthInBytes } from '../ir/facts.js';
import { choice, EMPTY, type Ir, type Pattern, repeat, sequence } from '../ir/ir.js';
import { relax } from '../ir/relax.js';
import { bytesIn } from '../prefilter/fingerprint.js';
import { branchesOf, outlineOf } from '../prefilter/outline.js';
import { gramsOf } from '../prefilter/scan-plan.js';
import { beginningsOf } from '../prefilter/shapes.js';
import { asciiThenLeads, type Shape } from '../prefilter/spelling.js';
import { keyOf } from '../program/interner.js';
import { CharSet } from '../unicode/char-set.js';

export interface Marks {
  readonly root: Ir;
  /** A match starts at most this many bytes before its mark. */
  readonly reach: number;
  /** The bytes that can stand between the two. */
  readonly headBytes: CharSet;
}

/** A start that can be spelled in no more ways than this is kept, since a search then has only one place to try. */
const FEW_GRAMS = 1500;
/** A shape with more is found by its classes. */
export const MAX_GRAMS = 1 << 13;
/** More of a mark would rule out little more, and each of its bytes is a state for the DFA to make. */
export const LONG_ENOUGH = 24;

export const shapesOf = (ir: Ir): readonly Shape[] => beginningsOf([ir], LONG_ENOUGH, asciiThenLeads).shapes;

export function marksOf(patterns: readonly Pattern[]): Marks {
  const marks = patterns.flatMap((pattern) => branchesOf(relax(pattern.root, pattern))).map(markOf);
  return {
    root: asTrie(marks.map(({ root }) => (root.kind === 'sequence' ? root.items : [root]))),
    reach: Math.max(0, ...marks.map(({ reach }) => reach)),
    headBytes: CharSet.union(marks.map(({ headBytes }) => headBytes)),
  };
}

function markOf(branch: Ir): Marks {
  const { items } = outlineOf(branch);
  const markAt = (place: number) => {
    const [head, root] = [sequence(items.slice(0, place)), shortened(items.slice(place))];
    const grams = shapesOf(root).reduce((sum, shape) => sum + (gramsOf(shape, MAX_GRAMS)?.length ?? Infinity), 0);
    return { root, grams, reach: lengthInBytes(head).max, headBytes: bytesIn(head) };
  };
  const atStart = markAt(0);
  if (atStart.grams <= FEW_GRAMS) return atStart;
  return [...items.keys()]
    .map(markAt)
    .reduce((best, mark) => (mark.reach < Infinity && mark.grams < best.grams ? mark : best), atStart);
}

/** Sequences that begin alike share that beginning, so that the DFA's states have few threads and are quickly made. */
function asTrie(sequences: readonly (readonly Ir[])[]): Ir {
  if (sequences.some(({ length }) => length === 0)) return EMPTY;
  const byFirst = new Map<Ir | string, (readonly Ir[])[]>();
  for (const items of sequences) {
    const key = items[0].kind === 'set' ? keyOf(items[0].set) : items[0];
    byFirst.set(key, [...(byFirst.get(key) ?? []), items]);
  }
  return choice(
    Array.from(byFirst.values(), (alike) => sequence([alike[0][0], asTrie(alike.map((items) => items.slice(1)))])),
  );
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
