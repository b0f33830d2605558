// Finds a subroutine that can call itself with no input consumed.
import { EMPTY, type Ir, partsOf } from './ir.js';

export function findLeftRecursion(subroutines: ReadonlyMap<number, Ir>): number | undefined {
  const nullable = new Set<number>();
  const firstCalls = new Map<number, Set<number>>();
  for (let known = -1; known < nullable.size; ) {
    known = nullable.size;
    for (const [group, body] of subroutines) {
      const calls = new Set<number>();
      if (collectFirstCalls(body, nullable, calls)) nullable.add(group);
      firstCalls.set(group, calls);
    }
  }
  for (const [group, reached] of firstCalls) {
    for (const callee of reached) for (const next of firstCalls.get(callee) ?? []) reached.add(next);
    if (reached.has(group)) return group;
  }
  return undefined;
}

/** Adds the calls that `ir` can make before it consumes anything, and says whether it can match empty text. */
function collectFirstCalls(ir: Ir, nullable: ReadonlySet<number>, calls: Set<number>): boolean {
  const visit = (part: Ir) => collectFirstCalls(part, nullable, calls);
  switch (ir.kind) {
    case 'set':
    case 'skip':
      return false;
    case 'call':
      calls.add(ir.group);
      return nullable.has(ir.group);
    case 'sequence':
    case 'capture':
    case 'atomic':
      return partsOf(ir).every(visit);
    case 'repeat':
      return visit(ir.item) || ir.min === 0;
    case 'choice':
      return ir.items.map(visit).includes(true);
    case 'conditional':
      if (ir.condition === EMPTY) return visit(ir.yes);
      return [visit(ir.condition) && visit(ir.yes), visit(ir.no)].includes(true);
    case 'intersection':
      return [ir.item, ir.filter].map(visit)[0];
    default:
      partsOf(ir).forEach(visit);
      return true;
  }
}
