// Plans the scan for marks. No sample of text has a say, so it lets much through, and leaves that to the DFA to sift.
import type { Prefilter } from '../prefilter/prefilter.js';
import { gramsOf, type Probes, type ScanPlan, type Term } from '../prefilter/scan-plan.js';
import type { Shape } from '../prefilter/spelling.js';
import { CharSet } from '../unicode/char-set.js';
import { LONG_ENOUGH, MAX_GRAMS, type Marks, shapesOf } from './marks.js';

export function prefilterForMarks(marks: readonly Marks[]): Prefilter {
  const shapes = marks.flatMap(({ root }) => shapesOf(root));
  const grams = [...new Set(shapes.flatMap((shape) => gramsOf(shape, MAX_GRAMS) ?? []))];
  const unlisted = shapes.filter((shape) => !gramsOf(shape, MAX_GRAMS));
  const parts: Probes[] = [
    { by: 'hashing', grams, stride: 2 },
    { by: 'classes', shapes: unlisted.map(narrowestClassOf) },
  ];
  const scan: ScanPlan = {
    probes: { by: 'either', parts },
    rate: 0,
    width: LONG_ENOUGH,
    exact: [],
    rareBytes: CharSet.EMPTY,
    rareReach: 0,
  };
  return { scan, shapes: [], minOffset: 0, maxOffset: 0, headBytes: CharSet.EMPTY };
}

/** At each offset where it stands. */
function narrowestClassOf(shape: Shape): Term[] {
  const narrowest = shape.reduce((best, set) => (set.size < best.size ? set : best), CharSet.BYTES);
  return shape.flatMap((set, offset) => (set.subtract(narrowest).isEmpty ? { set: narrowest, offset } : []));
}
