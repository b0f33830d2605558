// A search that matches wherever another does, whatever text stands around the match.
import { lazy } from '../base/lazy.js';
import { isRegular, mayMatchEmpty } from '../regex/ir/facts.js';
import { nodesOfPattern, type Pattern, patternOf } from '../regex/ir/ir.js';
import { relax } from '../regex/ir/relax.js';
import { matchesOf } from '../regex/match-cursor.js';
import { plan } from '../regex/planner.js';
import type { Search } from './search.js';

export type ContextFreeSearch = Pick<Search, 'patterns' | 'matches'>;

const ignoresContext = (pattern: Pattern): boolean =>
  !mayMatchEmpty(pattern) && nodesOfPattern(pattern).every((ir) => isRegular(ir) && ir.kind !== 'assertion');

/** Anchors and look-around see other text in a region than in its file, and in a file than in a batch. So they are left out. */
export function withoutContext(search: Search): ContextFreeSearch {
  if (search.patterns.every(ignoresContext)) return search;
  const patterns = search.patterns.map((pattern) => patternOf(relax(pattern.root, pattern)));
  const matches = lazy(() => matchesOf(plan(patterns, { captures: false, sizeLimit: Infinity }).matcher));
  return { patterns, matches: (haystack) => matches()(haystack) };
}
