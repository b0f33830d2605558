// Says which of many patterns match anywhere in a text. One DFA runs all the regular ones together.
import { LazyDfa, Start } from './engines/dfa/lazy-dfa.js';
import { isRegular, unitOf } from './ir/facts.js';
import { nodesOfPattern, type Pattern } from './ir/ir.js';
import { simplifyLookAround } from './ir/simplify-look-around.js';
import { cacheCapacityOf, type EngineOptions, plan } from './planner.js';
import { RegularCompiler } from './program/regular-compiler.js';
import { type Haystack, Outcome } from './search.js';

export function planSetScan(given: readonly Pattern[], options: EngineOptions): (haystack: Haystack) => number[] {
  const patterns = given.map(simplifyLookAround);
  const fitsDfa = patterns.map(nodesOfPattern).map((nodes) => nodes.every(isRegular) && unitOf(nodes) === 'character');
  const together = [...patterns.keys()].filter((index) => fitsDfa[index]);
  const apart = patterns.map((pattern, index) =>
    fitsDfa[index] ? undefined : plan([pattern], { ...options, captures: false }),
  );
  const dfa =
    together.length === 0
      ? undefined
      : combinedDfa(
          together.map((index) => patterns[index]),
          options,
        );

  return (haystack) => {
    dfa?.forget();
    dfa?.begin(haystack, 0, Start.Unanchored);
    dfa?.scanForward(haystack);
    const matched = new Set([...(dfa?.matchedPatterns ?? [])].map((index) => together[index]));
    return [...patterns.keys()].filter(
      (index) => matched.has(index) || apart[index]?.matcher.search(haystack, 0, 0) === Outcome.Match,
    );
  };
}

function combinedDfa(patterns: readonly Pattern[], options: EngineOptions): LazyDfa {
  const program = new RegularCompiler(patterns, { sizeLimit: Infinity, captures: false }).build();
  return new LazyDfa(program, {
    backward: false,
    allMatches: true,
    stepsByByte: false,
    cacheCapacity: cacheCapacityOf(options),
  });
}
