// Settles how a pattern's loops treat a round that consumes nothing, so that the choice of engine has no say in it.
import { isEmptyLoop, isRegular } from './facts.js';
import { type Ir, mapParts, mapPattern, nodesOfPattern, type Pattern } from './ir.js';

/** PCRE always ends a loop as Perl does. fancy-regex does so only where it cannot leave the pattern to Rust's regex. */
export function settleEmptyLoops(pattern: Pattern, pcre: boolean): Pattern {
  const nodes = nodesOfPattern(pattern);
  if (!nodes.some(isEmptyLoop) || (!pcre && nodes.every(isRegular))) return pattern;
  const asInPerl = (ir: Ir): Ir =>
    mapParts(ir.kind === 'repeat' && isEmptyLoop(ir) ? { ...ir, endsOnEmptyRound: true } : ir, asInPerl);
  return mapPattern(pattern, asInPerl);
}
