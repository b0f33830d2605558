// Tells whether a script leaves alone the lines that none of its expressions matches, so that those can pass in bulk.
import type { Command, Expression, RangeEnd } from './script.js';

/**
 * Those expressions. Undefined unless the script, once it is past its line numbers and outside its ranges, does nothing
 * to any other line but the last.
 */
export function guardsOf(commands: readonly Command[]): Expression[] | undefined {
  return commands.every(ignoresOtherLines) ? outermostGuardsOf(commands) : undefined;
}

/** It does not pick lines by a step, and does not ask which expression was last tried. */
function ignoresOtherLines({ from, to, action }: Command): boolean {
  const needsOthers = (address: RangeEnd | undefined) =>
    address?.kind === 'match' ? !address.expression : address?.kind === 'step' || address?.kind === 'nextMultiple';
  if (needsOthers(from) || needsOthers(to)) return false;
  return action.name !== 's' || action.expression !== undefined;
}

/** The expressions that the outermost commands wait for. Undefined if one acts without waiting. */
function outermostGuardsOf(commands: readonly Command[]): Expression[] | undefined {
  const guards: Expression[] = [];
  for (let at = 0; at < commands.length; ) {
    const { from, to, negated, action } = commands[at];
    if (from?.kind === 'match' && from.expression && (to || !negated)) guards.push(from.expression);
    if (!from || negated) {
      if (action.name !== 's' || !action.expression) return undefined;
      guards.push(action.expression);
    }
    at = action.name === '{' ? action.target : at + 1;
  }
  return guards;
}
