// Takes out the capture groups that nothing reads. Finding a group's span costs far more than finding a match's.
import { groupsReadBy } from './facts.js';
import { type Ir, mapParts, nodesOfPattern, type Pattern } from './ir.js';

/** The groups keep their numbers. */
export function keepingGroups(pattern: Pattern, wanted: readonly number[]): Pattern {
  const nodes = nodesOfPattern(pattern);
  const kept = new Set([...wanted, ...groupsReadBy(nodes)]);
  if (pattern.subroutines.size > 0 || nodes.every((ir) => ir.kind !== 'capture' || kept.has(ir.index))) return pattern;
  const strip = (ir: Ir): Ir => (ir.kind === 'capture' && !kept.has(ir.index) ? strip(ir.item) : mapParts(ir, strip));
  return { ...pattern, root: strip(pattern.root), groupNames: pattern.groupNames.slice(0, Math.max(0, ...kept) + 1) };
}
