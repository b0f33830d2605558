// A search whose automaton was compiled by the build. Its patterns are read only if the input proves hard.
import { lazy } from '../../base/lazy.js';
import { DfaEngine, type DfaEngineParts } from '../engines/dfa/dfa-engine.js';
import { oneOf, type Pattern, patternOf } from '../ir/ir.js';
import { simplifyLookAround } from '../ir/simplify-look-around.js';
import { LookBehindContext } from '../look-behind-context.js';
import { cacheCapacityOf, type EngineOptions } from '../planner.js';
import { FirstByteScan } from '../prefilter/first-byte-scan.js';
import type { Program } from '../program/program.js';
import { RegularCompiler } from '../program/regular-compiler.js';
import { Found } from '../search.js';
import { Searcher } from '../searcher.js';
import { CharSet } from '../unicode/char-set.js';
import { loadProgram, type StoredProgram, storeProgram } from './program.js';
import type { SharedScan } from './shared-scan.js';

/** The attempts before one mark would otherwise set off a scan of all the text after it, which the shared scan has cleared. */
const FREE_ATTEMPT = 128;

const compileRegular = (patterns: readonly Pattern[], backward: boolean): Program =>
  new RegularCompiler(patterns, { sizeLimit: Infinity, captures: false, backward }).build();

/** The patterns must be regular. */
export function storeAutomaton(given: readonly Pattern[]): StoredProgram {
  const patterns = given.map(simplifyLookAround);
  return storeProgram(compileRegular(patterns, false), patterns);
}

export interface StoredSearch {
  readonly automaton: StoredProgram;
  readonly scan: SharedScan;
  /** Which of the scan's searches this is. */
  readonly index: number;
  patterns(): readonly Pattern[];
}

export function loadSearcher(stored: StoredSearch, options: EngineOptions): Searcher {
  const { automaton, scan, index } = stored;
  const found = new Found(1);
  const patterns = lazy(() => stored.patterns().map(simplifyLookAround));
  const firstBytes = new FirstByteScan([patternOf(oneOf(new CharSet(automaton.firstBytes), true))], false);
  const parts: DfaEngineParts = {
    forward: loadProgram(automaton),
    backward: () => compileRegular(patterns(), true),
    groupFinders: [],
    longest: options.matchKind === 'leftmost-longest',
    stepsByByte: false,
    cacheCapacity: cacheCapacityOf(options),
    freeAttempt: FREE_ATTEMPT,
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
