// Searches whose automata, and the scan that they share, were compiled by the build. Their patterns are read only if the input proves hard.
import { lazy } from '../base/lazy.js';
import type { LoopPlan } from './compiled/loop-plan.js';
import { DfaEngine, type DfaEngineParts } from './engines/dfa/dfa-engine.js';
import { type AssertionIr, oneOf, type Pattern, patternOf, type SetIr } from './ir/ir.js';
import { simplifyLookAround } from './ir/simplify-look-around.js';
import { LookBehindContext } from './look-behind-context.js';
import { cacheCapacityOf, type EngineOptions } from './planner.js';
import { FirstByteScan } from './prefilter/first-byte-scan.js';
import { marksOf, prefilterForMarks } from './prefilter/marks.js';
import type { Prefilter } from './prefilter/prefilter.js';
import { firstBytesOf } from './prefilter/shapes.js';
import type { Program } from './program/program.js';
import { RegularCompiler } from './program/regular-compiler.js';
import { Found } from './search.js';
import { Searcher } from './searcher.js';
import type { ScanForMarks, SharedScan } from './shared-scan.js';
import { CharSet } from './unicode/char-set.js';

type Bounds = readonly number[];

/** As JSON can hold it. */
export interface StoredPlan {
  /** The four columns of the instructions, one after the other, as 32-bit words in base64. */
  readonly code: string;
  readonly entry: number;
  readonly sets: readonly Bounds[];
  readonly assertions: readonly (readonly [before: Bounds, after: Bounds, truth: number])[];
  readonly firstBytes: Bounds;
}

interface StoredScan extends Pick<ScanForMarks, 'searches'> {
  readonly plan: StoredPlan;
  readonly prefilter: Prefilter;
}

const packWords = (words: readonly number[]): string => Buffer.from(Int32Array.from(words).buffer).toString('base64');
const unpackWords = (text: string): Int32Array => new Int32Array(new Uint8Array(Buffer.from(text, 'base64')).buffer);

const compileRegular = (patterns: readonly Pattern[], backward: boolean): Program =>
  new RegularCompiler(patterns, { sizeLimit: Infinity, captures: false, backward }).build();

/** The patterns must be regular, and match characters rather than bytes. Their groups are not found. */
export function storePlan(given: readonly Pattern[]): StoredPlan {
  const patterns = given.map(simplifyLookAround);
  const { op, next, arg, alt, entry, sets, assertions } = compileRegular(patterns, false);
  if (sets.some(({ bytes }) => bytes)) throw new Error('a stored plan cannot match bytes');
  return {
    code: packWords([...op, ...next, ...arg, ...alt]),
    entry,
    sets: sets.map(({ set }) => set.bounds),
    assertions: assertions.map(({ before, after, truth }) => [before.bounds, after.bounds, truth]),
    firstBytes: firstBytesOf(patterns.map(({ root }) => root)).bounds,
  };
}

/** What `loadScan` takes. It is kept apart from the plans, since only long input needs it. */
export function storeScan(lists: readonly (readonly Pattern[])[]): string {
  const marks = lists.map(marksOf);
  const ordered = marks.toSorted((a, b) => b.reach - a.reach);
  const stored: StoredScan = {
    plan: storePlan(ordered.map(({ root }) => patternOf(root))),
    prefilter: prefilterForMarks(ordered),
    searches: marks.map((each) => ({ pattern: ordered.indexOf(each), reach: each.reach })),
  };
  return JSON.stringify(stored, (key, value) => (key === 'grams' ? packWords(value) : value));
}

export function loadScan(text: string): ScanForMarks {
  const { plan, prefilter, searches }: StoredScan = JSON.parse(text, (key, value) => {
    if (key === 'grams') return unpackWords(value);
    return value?.bounds ? new CharSet(value.bounds) : value;
  });
  const options = { stepsByByte: false, cacheCapacity: cacheCapacityOf({}), backward: false, allMatches: false };
  const loop: LoopPlan = {
    dfa: { program: programOf(plan), options },
    program: undefined,
    prefilterFor: () => prefilter,
    firstBytes: new CharSet(plan.firstBytes),
    slotCount: 2,
    stepsByByte: false,
    canBeEmpty: true,
    movesStart: false,
    skipsLeadingRun: false,
  };
  return { loop, searches };
}

export interface StoredSearch {
  readonly plan: StoredPlan;
  readonly scan: SharedScan;
  /** Which of the scan's searches this is. */
  readonly index: number;
  patterns(): readonly Pattern[];
}

export function searcherFromStored(stored: StoredSearch, options: EngineOptions): Searcher {
  const { plan, scan, index } = stored;
  const found = new Found(1);
  const patterns = lazy(() => stored.patterns().map(simplifyLookAround));
  const firstBytes = new FirstByteScan([patternOf(oneOf(new CharSet(plan.firstBytes), true))], false);
  const parts: DfaEngineParts = {
    forward: programOf(plan),
    backward: () => compileRegular(patterns(), true),
    groupFinders: [],
    longest: options.matchKind === 'leftmost-longest',
    stepsByByte: false,
    cacheCapacity: cacheCapacityOf(options),
  };
  return new Searcher({
    starts: scan.startsFor(index, firstBytes),
    engine: new DfaEngine(parts, found),
    context: lazy(() => new LookBehindContext(patterns())),
    found,
    stepsByByte: false,
    compile: () => undefined,
    compileAfter: Infinity,
  });
}

function programOf({ code, entry, sets, assertions }: StoredPlan): Program {
  const words = unpackWords(code);
  const column = (index: number) => words.subarray((index * words.length) / 4, ((index + 1) * words.length) / 4);
  return {
    op: new Uint8Array(column(0)),
    next: column(1),
    arg: column(2),
    alt: column(3),
    entry,
    sets: sets.map((bounds): SetIr => oneOf(new CharSet(bounds))),
    assertions: assertions.map(
      ([before, after, truth]): AssertionIr => ({
        kind: 'assertion',
        before: new CharSet(before),
        after: new CharSet(after),
        truth,
      }),
    ),
    runs: [],
    memos: [],
    memoKeys: 0,
    slotCount: 2,
    registerCount: 2,
  };
}
