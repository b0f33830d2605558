// An attempt that reaches `(*SKIP)` must be made though it cannot match, for it decides where the next one starts.
import { hasSkip } from '../ir/facts.js';
import { type Ir, nodesOfPattern, type Pattern } from '../ir/ir.js';

/** A prefilter takes a skip at the end of a branch for a match. After any other, it would ask for what follows. */
export function skipsMidway(pattern: Pattern): boolean {
  return nodesOfPattern(pattern).some(({ kind }) => kind === 'skip') && isMidway(pattern.root);
}

function isMidway(ir: Ir): boolean {
  if (ir.kind === 'choice') return ir.items.some(isMidway);
  if (ir.kind === 'sequence')
    return ir.items.some((item, index) => (index < ir.items.length - 1 ? hasSkip(item) : isMidway(item)));
  return ir.kind !== 'skip' && hasSkip(ir);
}
