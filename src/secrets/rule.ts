// The shape of a built-in rule, and the pieces of pattern that several rules share.
import { asBuffer } from '../base/strings.js';
import type { Haystack } from '../regex/search.js';

export interface SecretRule {
  readonly name: string;
  readonly description: string;
  /** Matches the secret. Text before a `\K` is context, and stays. It never matches a line break. */
  readonly pattern: string;
  /**
   * A plain pattern that matches wherever `pattern` does, from the same start. The stream is searched for this, and
   * `pattern` is loaded only once it is needed. `pattern` may look behind by up to MAX_LOOK_BEHIND.
   */
  readonly trigger: string;
  /** Tests the text before the trigger, before `pattern` is tried. */
  readonly follows?: (before: string) => boolean;
  /** Has the last word on a match. */
  readonly accepts?: (candidate: Candidate) => boolean;
  /** The secret may go on after the match, on other lines too. */
  readonly sequel?: (candidate: Candidate) => Sequel;
}

/** A match and its surroundings, with one character for each byte. */
export interface Candidate {
  /** The line up to the match, as far as a rule may look behind. */
  readonly before: string;
  readonly value: string;
  /** The character after the match, if there is one. */
  readonly next: string;
  /** The input is a file that is named as source code. */
  readonly inSource: boolean;
}

export interface Piece {
  readonly start: number;
  readonly end: number;
  /** Is more of the secret before it, and so gets no mask of its own. */
  readonly continues: boolean;
}

/** The rest of a secret. It goes out in pieces, so that it is never held. */
export interface Sequel {
  /** Nothing else of its family is looked for until it is over. */
  readonly exclusive?: boolean;
  /** Gives the pieces from `from` on that are decided. No other begins before `position`, where the next call goes on. */
  advance(haystack: Haystack, from: number, give: (piece: Piece) => void): { position: number; over: boolean };
}

/** In bytes. */
export const MAX_LOOK_BEHIND = 256;

const r = String.raw;
export const anyCase = (words: string): string => `(?i-u:${words})`;
export const either = (...patterns: string[]): string => `(?:${patterns.join('|')})`;

/** One character for each byte, so that offsets carry over. */
export function textOf(bytes: Uint8Array, from: number, to: number): string {
  return asBuffer(bytes).toString('latin1', Math.max(0, from), to);
}

/** The start of a terminal colour code, as it is or as JSON and shells spell it. */
export const ESCAPE = r`(?:\e|\\(?:e|033|[ux]0*1[bB])\[)`;
const COLOUR = r`${ESCAPE}[\[0-9;]*+[mK]`;
export const COLOURS = `(?:${COLOUR})*+`;
/** Any blanks and colour codes. */
export const GAP = r`(?:[ \t]|${COLOUR})*+`;

/** No letter or digit comes before, unless it ends a colour code, a backslash escape or a percent escape. */
export const WORD_START = r`(?:(?<![A-Za-z0-9])|(?<=\[[0-9;]{0,24}[mK]|\\[nrt]|\\u00\h\h|%\h\h))`;
/** The word ahead has a digit, or a sign that does not end it. */
export const NO_PLAIN_WORD = r`(?=[^ \t]*?(?:[0-9]|[!@#$%^&*_+=/][^ \t]))`;
