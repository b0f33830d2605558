// Works out how much of the text before a position its look-behinds could still read. A stream keeps only that.
import { lazy } from '../base/lazy.js';
import { decodeBefore, widthOf } from '../base/utf8.js';
import { LazyDfa, Start } from './engines/dfa/lazy-dfa.js';
import { choice, type Ir, nodesOfPattern, type Pattern, partsOf } from './ir/ir.js';
import { relax } from './ir/relax.js';
import { NOWHERE } from './program/program.js';
import { RegularCompiler } from './program/regular-compiler.js';
import type { Haystack } from './search.js';

const CACHE_CAPACITY = 1 << 20;

export class LookBehindContext {
  /** How many look-behinds can be under way at once. */
  private readonly depth: number;
  /** Run backwards from midway, it finds the earliest place where some look-behind's match could start. */
  private readonly dfa: () => LazyDfa;

  constructor(patterns: readonly Pattern[]) {
    const depthOf = (pattern: Pattern) =>
      nodesOfPattern(pattern).some(isLookBehind) ? lookBehindDepth(pattern.root, [...pattern.subroutines.values()]) : 0;
    this.depth = patterns.reduce((deepest, pattern) => Math.max(deepest, depthOf(pattern)), 0);
    this.dfa = lazy(() => {
      const bodiesOf = (pattern: Pattern) => nodesOfPattern(pattern).filter(isLookBehind).flatMap(partsOf);
      const root = choice(patterns.flatMap((pattern) => bodiesOf(pattern).map((body) => relax(body, pattern))));
      const options = { sizeLimit: Infinity, captures: false, backward: true };
      const program = new RegularCompiler([{ ...patterns[0], root }], options).build();
      return new LazyDfa(program, {
        backward: true,
        allMatches: true,
        stepsByByte: false,
        cacheCapacity: CACHE_CAPACITY,
      });
    });
  }

  startFor(haystack: Haystack, position: number): number {
    let start = position;
    for (let level = 0; level < this.depth; level++) {
      const dfa = this.dfa();
      dfa.begin(haystack, start, Start.Midway);
      const earlier = dfa.scanBackward(haystack, 0);
      if (earlier === NOWHERE) break;
      start = earlier;
    }
    // Assertions read one character more, and in byte mode the position may be inside a character.
    for (let kept = 0; kept < 4 && start > 0; kept++) start -= widthOf(decodeBefore(haystack.bytes, start));
    return start;
  }
}

const isLookBehind = (ir: Ir): boolean => ir.kind === 'look' && ir.behind;

function lookBehindDepth(root: Ir, subroutines: readonly Ir[]): number {
  const depthOf = (ir: Ir): number =>
    partsOf(ir).reduce((deepest, part) => Math.max(deepest, depthOf(part)), 0) + (isLookBehind(ir) ? 1 : 0);
  // A subroutine that looks behind may be called from a look-behind, again and again.
  return subroutines.some((body) => depthOf(body) > 0) ? Infinity : depthOf(root);
}
