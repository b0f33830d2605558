// The plan of a shared scan, as the build stores it.
import type { LoopPlan } from '../compiled/loop-plan.js';
import { type Pattern, patternOf } from '../ir/ir.js';
import { cacheCapacityOf } from '../planner.js';
import type { Prefilter } from '../prefilter/prefilter.js';
import { CharSet } from '../unicode/char-set.js';
import { prefilterForMarks } from './mark-prefilter.js';
import { marksOf } from './marks.js';
import { fromBase64, loadProgram, type StoredProgram, toBase64 } from './program.js';
import { storeAutomaton } from './search.js';
import type { ScanForMarks } from './shared-scan.js';

interface StoredScan extends Pick<ScanForMarks, 'searches'> {
  readonly automaton: StoredProgram;
  readonly prefilter: Prefilter;
}

/** Takes the patterns of each search. */
export function storeScan(lists: readonly (readonly Pattern[])[]): string {
  const marks = lists.map(marksOf);
  const ordered = marks.toSorted((a, b) => b.reach - a.reach);
  const stored: StoredScan = {
    automaton: storeAutomaton(ordered.map(({ root }) => patternOf(root))),
    prefilter: prefilterForMarks(ordered),
    searches: marks.map((each) => ({ pattern: ordered.indexOf(each), reach: each.reach, headBytes: each.headBytes })),
  };
  return JSON.stringify(stored, (key, value) => (key === 'grams' ? toBase64(Int32Array.from(value)) : value));
}

export function loadScan(text: string): ScanForMarks {
  const { automaton, prefilter, searches }: StoredScan = JSON.parse(text, (key, value) => {
    if (key === 'grams') return new Int32Array(fromBase64(value));
    return value?.bounds ? new CharSet(value.bounds) : value;
  });
  const options = { stepsByByte: false, cacheCapacity: cacheCapacityOf({}), backward: false, allMatches: false };
  const loop: LoopPlan = {
    dfa: { program: loadProgram(automaton), options },
    program: undefined,
    prefilterFor: () => prefilter,
    firstBytes: new CharSet(automaton.firstBytes),
    slotCount: 2,
    stepsByByte: false,
    canBeEmpty: true,
    movesStart: false,
    skipsLeadingRun: false,
    sifts: true,
  };
  return { loop, searches };
}
