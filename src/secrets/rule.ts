// The shape of a built-in rule, and the pieces of pattern that several rules share.

export interface SecretRule {
  readonly name: string;
  readonly description: string;
  /** Matches the secret. Text before a `\K` is context, and stays. It never matches a line break. */
  readonly pattern: string;
  /**
   * A plain pattern that matches wherever `pattern` does, from the same start. The stream is searched for this, and
   * `pattern` is compiled only once it is needed. `pattern` may look behind by up to MAX_LOOK_BEHIND.
   */
  readonly trigger: string;
  /** The secret goes on to the end of the next match of this, or else of the input. */
  readonly until?: string;
}

/** In bytes. */
export const MAX_LOOK_BEHIND = 256;

const r = String.raw;

/** The start of a terminal colour code, as it is or as JSON and shells spell it. */
export const ESCAPE = r`(?:\e|\\(?:e|033|[ux]0*1[bB])\[)`;
const COLOUR = r`${ESCAPE}[\[0-9;]*+[mK]`;
export const COLOURS = `(?:${COLOUR})*+`;
/** Any blanks and colour codes. */
export const GAP = r`(?:[ \t]|${COLOUR})*+`;

/** No letter or digit comes before, unless it ends a colour code, a backslash escape or a percent escape. */
export const WORD_START = r`(?:(?<![A-Za-z0-9])|(?<=\[[0-9;]{0,24}[mK]|\\[nrt]|\\u00\h\h|%\h\h))`;
