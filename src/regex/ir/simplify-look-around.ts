// Turns look-around at a single character into an assertion, which the automata can run.
import { lookAtCharacter } from './assertions.js';
import { type Ir, mapParts, nodesOfPattern, type Pattern } from './ir.js';

export function simplifyLookAround(pattern: Pattern): Pattern {
  const nodes = nodesOfPattern(pattern);
  if (!nodes.some(({ kind }) => kind === 'look')) return pattern;
  return { ...pattern, root: rewrite(pattern.root) };
}

function rewrite(ir: Ir): Ir {
  if (ir.kind !== 'look' || ir.item.kind !== 'set' || ir.item.bytes) return mapParts(ir, rewrite);
  return lookAtCharacter(ir.behind ? 'before' : 'after', ir.item.set, ir.negated);
}
