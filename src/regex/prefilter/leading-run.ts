// Finds the class that a pattern begins by repeating without bound, as `\w` in `\w+@`.
// A match from later in a run of that class could have begun earlier, so one failed attempt rules out the whole run.
import { firstStepOf, groupsReadBy, hasSkip, isUnboundedRun } from '../ir/facts.js';
import { nodesOfPattern, type Pattern, type SetIr } from '../ir/ir.js';

export function leadingRunOf(pattern: Pattern): SetIr | undefined {
  const first = firstStepOf(pattern.root);
  if (!isUnboundedRun(first)) return undefined;
  // What follows the run must not depend on where it began.
  const remembers = pattern.subroutines.size > 0 || groupsReadBy(nodesOfPattern(pattern)).size > 0;
  return remembers || hasSkip(pattern.root) ? undefined : first.item;
}
