// Tells whether a script leaves alone the lines that none of its expressions matches, so that those can pass in bulk.
import { type Command, type Expression, usesLastExpression } from './script.js';

/**
 * Those expressions. Undefined unless the script, once it is past its line numbers and outside its ranges, does nothing
 * to any other line but the last.
 */
export function guardsOf(commands: readonly Command[]): Expression[] | undefined {
  return commands.every(ignoresOtherLines) ? outermostGuardsOf(commands) : undefined;
}

function ignoresOtherLines(command: Command): boolean {
  const picksByStep = [command.from, command.to].some((each) => each?.kind === 'step' || each?.kind === 'nextMultiple');
  return !picksByStep && !usesLastExpression(command);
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
