// Finds the lines that no command of a script can apply to, by one search over many lines.
import { plan } from '../regex/planner.js';
import { Haystack, Outcome } from '../regex/search.js';
import { confinedToLines } from './confine.js';
import type { Command, Expression, ScriptOptions } from './script.js';

/** Takes some text, and gives for the start of a line in it where the idle lines from there on end. */
export type IdleLines = (text: Buffer) => (start: number) => number;

/** Undefined unless the script does nothing to a line that none of its expressions matches. */
export function idleLinesOf(
  commands: readonly Command[],
  { delimiter, charset }: ScriptOptions,
): IdleLines | undefined {
  const guards = commands.every(ignoresOtherLines) ? guardsOf(commands) : [];
  if (guards.length === 0) return undefined;
  const patterns = guards.map(({ pattern }) => confinedToLines(pattern, delimiter));
  const { matcher } = plan(patterns, { captures: false, bytewise: !charset.isUtf8, sizeLimit: Infinity });
  return (text) => {
    const haystack = new Haystack(text);
    return (start) => {
      const busy = matcher.search(haystack, start, start) === Outcome.Match ? matcher.found.origin : text.length;
      return busy === start ? start : Math.max(start, text.lastIndexOf(delimiter, busy - 1) + 1);
    };
  };
}

/** It neither counts nor reads lines, and does not ask which expression was last tried. */
function ignoresOtherLines({ from, to, action }: Command): boolean {
  if (to || (from && !(from.kind === 'match' && from.expression))) return false;
  return action.name === 's' ? action.expression !== undefined : !['n', 'N', '='].includes(action.name);
}

/** The expression that each outermost command waits for, or nothing if one waits for none. */
function guardsOf(commands: readonly Command[]): Expression[] {
  const guards: Expression[] = [];
  for (let at = 0; at < commands.length; ) {
    const { from, negated, action } = commands[at];
    const guard = from?.kind === 'match' && !negated ? from.expression : action.name === 's' && action.expression;
    if (!guard) return [];
    guards.push(guard);
    at = action.name === '{' ? action.target : at + 1;
  }
  return guards;
}
