// A search whose automaton was compiled by the build. Its patterns are read only if the input proves hard.
import { lazy } from '../base/lazy.js';
import { driverFor } from './compiled/index.js';
import type { LoopPlan } from './compiled/loop-plan.js';
import { DfaEngine } from './engines/dfa/dfa-engine.js';
import { type AssertionIr, oneOf, type Pattern, patternOf, type SetIr } from './ir/ir.js';
import { simplifyLookAround } from './ir/simplify-look-around.js';
import { LookBehindContext } from './look-behind-context.js';
import { cacheCapacityOf, type EngineOptions, WORTH_COMPILING } from './planner.js';
import { ByteOdds } from './prefilter/byte-odds.js';
import { FirstByteScan } from './prefilter/first-byte-scan.js';
import { planPrefilter } from './prefilter/prefilter.js';
import { firstBytesOf } from './prefilter/shapes.js';
import { typicalText } from './prefilter/typical-text.js';
import type { Program } from './program/program.js';
import { RegularCompiler } from './program/regular-compiler.js';
import { Found } from './search.js';
import { Searcher } from './searcher.js';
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

const compileRegular = (patterns: readonly Pattern[], backward: boolean): Program =>
  new RegularCompiler(patterns, { sizeLimit: Infinity, captures: false, backward }).build();

/** The patterns must be regular, and match characters rather than bytes. Their groups are not found. */
export function storePlan(given: readonly Pattern[]): StoredPlan {
  const patterns = given.map(simplifyLookAround);
  const { op, next, arg, alt, entry, sets, assertions } = compileRegular(patterns, false);
  if (sets.some(({ bytes }) => bytes)) throw new Error('a stored plan cannot match bytes');
  return {
    code: Buffer.from(Int32Array.from([...op, ...next, ...arg, ...alt]).buffer).toString('base64'),
    entry,
    sets: sets.map(({ set }) => set.bounds),
    assertions: assertions.map(({ before, after, truth }) => [before.bounds, after.bounds, truth]),
    firstBytes: firstBytesOf(patterns.map(({ root }) => root)).bounds,
  };
}

/** Apart from the plan, since only long input needs it. It suits typical text, where a run would sample its own. */
export function storePrefilter(patterns: readonly Pattern[]): string {
  const roots = patterns.map((pattern) => simplifyLookAround(pattern).root);
  const prefilter = planPrefilter(roots, new ByteOdds(typicalText()));
  // No text would give it another plan, so none is to surprise it.
  return JSON.stringify({ ...prefilter, scan: { ...prefilter.scan, rate: 1 }, shapes: [] });
}

export interface StoredSearch {
  readonly plan: StoredPlan;
  prefilter(): string;
  patterns(): readonly Pattern[];
}

export function searcherFromStored(stored: StoredSearch, options: EngineOptions): Searcher {
  const found = new Found(1);
  const patterns = lazy(() => stored.patterns().map(simplifyLookAround));
  const [program, firstBytes] = [programOf(stored.plan), new CharSet(stored.plan.firstBytes)];
  const longest = options.matchKind === 'leftmost-longest';
  const common = { stepsByByte: false, cacheCapacity: cacheCapacityOf(options) };
  const backward = () => compileRegular(patterns(), true);
  const loop: LoopPlan = {
    dfa: { program, options: { ...common, backward: false, allMatches: longest } },
    program: undefined,
    prefilterFor: () =>
      JSON.parse(stored.prefilter(), (_, value) => (value?.bounds ? new CharSet(value.bounds) : value)),
    firstBytes,
    slotCount: 2,
    stepsByByte: false,
    canBeEmpty: true,
    movesStart: false,
    skipsLeadingRun: false,
  };
  return new Searcher({
    starts: new FirstByteScan([patternOf(oneOf(firstBytes, true))], false),
    engine: new DfaEngine({ ...common, forward: program, backward, groupFinders: [], longest }, found),
    context: lazy(() => new LookBehindContext(patterns())),
    found,
    stepsByByte: false,
    compile: (sample) => driverFor(loop, sample, found),
    compileAfter: WORTH_COMPILING,
  });
}

function programOf({ code, entry, sets, assertions }: StoredPlan): Program {
  const words = new Int32Array(new Uint8Array(Buffer.from(code, 'base64')).buffer);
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
