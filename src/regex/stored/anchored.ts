// A pattern that is only ever tried at a given place, and whose backtracking program was compiled by the build. It is
// read only if an attempt proves hard.
import { lazy } from '../../base/lazy.js';
import { BacktrackEngine } from '../engines/backtrack/backtrack-engine.js';
import { relaxedDfaFor } from '../engines/backtrack/relaxed-dfa.js';
import type { Pattern } from '../ir/ir.js';
import { simplifyLookAround } from '../ir/simplify-look-around.js';
import { cacheCapacityOf, DEFAULT_BACKTRACK_LIMIT } from '../planner.js';
import { BacktrackCompiler } from '../program/backtrack-compiler.js';
import type { Program } from '../program/program.js';
import { Found, type Haystack, type Outcome } from '../search.js';
import { CharSet } from '../unicode/char-set.js';
import { loadProgram, type StoredProgram, storeProgram } from './program.js';

const compile = (pattern: Pattern, memoize: boolean): Program =>
  new BacktrackCompiler([pattern], { sizeLimit: Infinity, captures: false, memoize }).build();

/** The pattern must read no group. */
export function storeAnchored(given: Pattern): StoredProgram {
  const pattern = simplifyLookAround(given);
  return storeProgram(compile(pattern, false), [pattern]);
}

export class Anchored {
  readonly found = new Found(1);
  readonly firstBytes: CharSet;
  private readonly engine: () => BacktrackEngine;

  constructor(program: StoredProgram, read: () => Pattern) {
    const pattern = lazy(() => simplifyLookAround(read()));
    const parts = {
      memoized: () => compile(pattern(), true),
      relaxed: () => relaxedDfaFor([pattern()], cacheCapacityOf({})),
      longest: false,
      backtrackLimit: DEFAULT_BACKTRACK_LIMIT,
    };
    this.firstBytes = new CharSet(program.firstBytes);
    this.engine = lazy(() => new BacktrackEngine({ ...parts, plain: loadProgram(program) }, this.found));
  }

  matchAt(haystack: Haystack, start: number): Outcome {
    return this.engine().attempt(haystack, start, start);
  }
}
