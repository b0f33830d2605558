// Parses the flags in `(?i)` and `(?i:..)`, and follows those that change how the rest is parsed.
import type { Cursor } from './cursor.js';
import { flagLetters } from './spellings.js';
import type { FlagChange } from './tree.js';

/** What PCRE's `(?^)` turns off. */
const RESET_FLAGS = 'imnsx';

export interface Mode {
  /** `x` */
  readonly extended: boolean;
  /** `xx`, which reaches into brackets. */
  readonly ignoresBlanks: boolean;
  /** `n` */
  readonly capturesOnlyNamed: boolean;
}

/** The cursor is after the `(` at `start`, and stops before the `:` or `)`. */
export function parseFlags(cursor: Cursor, start: number, pcre: boolean): FlagChange {
  const resets = pcre && cursor.eat('?^');
  const [, on = '', dash, off = ''] = cursor.match(resets ? /([A-Za-z]*)/y : /\?([A-Za-z]*)(-?)([A-Za-z]*)/y) ?? [];
  const letters = [...on, ...off];
  const known = flagLetters(pcre);
  const unknown = letters.find((letter) => !known.includes(letter));
  if (unknown) {
    const hint = flagLetters(true).includes(unknown) ? `, and --pcre has ${unknown}` : '';
    throw cursor.error(`unknown flag ${unknown}; the flags are ${[...known].join(' ')}${hint}`, start);
  }
  if (!pcre && new Set(letters).size < letters.length) throw cursor.error('a flag is given twice', start);
  if (!pcre && dash && !off) throw cursor.error('a flag must follow the -', start);
  if (cursor.atEnd) throw cursor.error('this ( is never closed; write \\( to match one', start, start);
  if (!cursor.sees(':') && !(cursor.sees(')') && (pcre || letters.length > 0))) {
    throw cursor.error('unknown kind of group', start, cursor.offset + 1);
  }
  return resets ? { on, off: without(RESET_FLAGS, on) } : { on: without(on, off), off };
}

const without = (letters: string, unwanted: string): string =>
  [...letters].filter((letter) => !unwanted.includes(letter)).join('');

export function modeAfter({ on, off }: FlagChange, mode: Mode): Mode {
  const changes = (letter: string) => (on + off).includes(letter);
  return {
    extended: changes('x') ? on.includes('x') : mode.extended,
    ignoresBlanks: changes('x') ? on.includes('xx') : mode.ignoresBlanks,
    capturesOnlyNamed: changes('n') ? on.includes('n') : mode.capturesOnlyNamed,
  };
}
