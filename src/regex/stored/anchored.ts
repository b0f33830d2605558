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
import { Found } from '../search.js';
import type { Searcher } from '../searcher.js';
import { loadProgram, type StoredProgram, storeProgram } from './program.js';

export type Anchored = Pick<Searcher, 'found' | 'matchAt'>;

const compile = (pattern: Pattern, memoize: boolean): Program =>
  new BacktrackCompiler([pattern], { sizeLimit: Infinity, captures: false, memoize }).build();

/** The pattern must read no group. */
export function storeAnchored(pattern: Pattern): StoredProgram {
  return storeProgram(compile(simplifyLookAround(pattern), false));
}

export function loadAnchored(stored: StoredProgram, read: () => Pattern): Anchored {
  const found = new Found(1);
  const pattern = lazy(() => simplifyLookAround(read()));
  const engine = new BacktrackEngine(
    {
      plain: loadProgram(stored),
      memoized: () => compile(pattern(), true),
      relaxed: () => relaxedDfaFor([pattern()], cacheCapacityOf({})),
      longest: false,
      backtrackLimit: DEFAULT_BACKTRACK_LIMIT,
    },
    found,
  );
  return { found, matchAt: (haystack, start) => engine.attempt(haystack, start, start) };
}
