// A search whose automaton was compiled by the build. Its patterns are read only if the input proves long or hard.
import { lazy } from '../base/lazy.js';
import { DfaEngine } from './engines/dfa/dfa-engine.js';
import { type AssertionIr, oneOf, type Pattern, patternOf, type SetIr } from './ir/ir.js';
import { simplifyLookAround } from './ir/simplify-look-around.js';
import { LookBehindContext } from './look-behind-context.js';
import { cacheCapacityOf, type EngineOptions, Planner, WORTH_COMPILING } from './planner.js';
import { FirstByteScan } from './prefilter/first-byte-scan.js';
import { firstBytesOf } from './prefilter/shapes.js';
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

export function searcherFromStored(
  stored: StoredPlan,
  read: () => readonly Pattern[],
  options: EngineOptions,
): Searcher {
  const found = new Found(1);
  const patterns = lazy(() => read().map(simplifyLookAround));
  const engine = new DfaEngine(
    {
      forward: programOf(stored),
      backward: () => compileRegular(patterns(), true),
      groupFinders: [],
      longest: options.matchKind === 'leftmost-longest',
      stepsByByte: false,
      cacheCapacity: cacheCapacityOf(options),
    },
    found,
  );
  return new Searcher({
    starts: new FirstByteScan([patternOf(oneOf(new CharSet(stored.firstBytes), true))], false),
    engine,
    context: lazy(() => new LookBehindContext(patterns())),
    found,
    stepsByByte: false,
    compile: (sample) =>
      new Planner(patterns(), { ...options, captures: false }, found).planWith('dfa').compile(sample),
    // Reading the patterns makes compiling dearer.
    compileAfter: 4 * WORTH_COMPILING,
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
