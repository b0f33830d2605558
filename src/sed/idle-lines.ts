// Finds the lines that no command of a script can apply to, by one search over many lines.
import { plan } from '../regex/planner.js';
import { Haystack, Outcome } from '../regex/search.js';
import { confinedToLines } from './confine.js';
import type { Command, Expression, RangeEnd, ScriptOptions } from './script.js';

/** Takes some text, and gives for the start of a line in it where the idle lines from there on end. */
export type IdleLines = (text: Buffer) => (start: number) => number;

/**
 * Undefined unless the script, once it is past its line numbers and outside its ranges, does nothing to a line that is
 * not the last and that none of its expressions matches.
 */
export function idleLinesOf(
  commands: readonly Command[],
  { delimiter, charset }: ScriptOptions,
): IdleLines | undefined {
  const guards = commands.every(ignoresOtherLines) ? guardsOf(commands) : undefined;
  if (!guards) return undefined;
  const patterns = guards.map(({ pattern }) => confinedToLines(pattern, delimiter));
  const options = { captures: false, bytewise: !charset.isUtf8, sizeLimit: Infinity };
  const matcher = patterns.length > 0 ? plan(patterns, options).matcher : undefined;
  return (text) => {
    const haystack = new Haystack(text);
    // The text's last line is never idle, since it may be the input's.
    const last = text.length - 1;
    return (start) => {
      const busy =
        matcher?.search(haystack, start, start) === Outcome.Match ? Math.min(matcher.found.origin, last) : last;
      return busy === start ? start : Math.max(start, text.lastIndexOf(delimiter, busy - 1) + 1);
    };
  };
}

/** It does not keep counting lines, and does not ask which expression was last tried. */
function ignoresOtherLines({ from, to, action }: Command): boolean {
  const needsOthers = (address: RangeEnd | undefined) =>
    address?.kind === 'match' ? !address.expression : address?.kind === 'step' || address?.kind === 'nextMultiple';
  if (needsOthers(from) || needsOthers(to)) return false;
  return action.name === 's' ? action.expression !== undefined : action.name !== '=';
}

/** The expressions that the outermost commands wait for. Undefined if one acts without waiting. */
function guardsOf(commands: readonly Command[]): Expression[] | undefined {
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
