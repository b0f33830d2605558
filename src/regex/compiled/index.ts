// The compiler of loops.
import { ByteOdds } from '../prefilter/byte-odds.js';
import type { Found, Substitution } from '../search.js';
import { LoopDriver } from './driver.js';
import { compileLoop } from './loop.js';
import type { LoopPlan } from './loop-plan.js';
import { canBeWritten } from './output.js';

/** Whether the loop finds whole matches by itself, and is more than a filter for the plain engine. */
export const findsMatches = ({ dfa, program, slotCount }: LoopPlan): boolean =>
  program !== undefined || (dfa !== undefined && slotCount === 2);

/** Undefined where there is no WebAssembly, or the substitution is beyond the loop. */
export function driverFor(
  plan: LoopPlan,
  sample: Uint8Array,
  found: Found,
  substitution?: Substitution,
): LoopDriver | undefined {
  if (substitution && !(findsMatches(plan) && canBeWritten(substitution))) return undefined;
  const loop = compileLoop(plan, new ByteOdds(sample), substitution);
  return loop && new LoopDriver(loop, found);
}
