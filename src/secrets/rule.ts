// The shape of a built-in rule, and the pieces of pattern that several rules share.

export interface SecretRule {
  readonly name: string;
  readonly description: string;
  /** Matches the secret. Text before a `\K` is context, and stays. It never matches a line break. */
  readonly pattern: string;
  /** The secret goes on to the end of the next match of this, or else of the input. */
  readonly until?: string;
}

const r = String.raw;

/** The escape character, or the ways in which JSON and shells spell it. */
export const ESCAPE = r`(?:\e|\\(?:e|033|u001[bB]|x1[bB]))`;
/** Any number of terminal colour codes. */
export const COLOURS = r`(?:${ESCAPE}\[[0-9;]*+[mK])*+`;

/** No letter or digit comes before, unless it ends a colour code, a backslash escape or a percent escape. */
export const WORD_START = r`(?:(?<![A-Za-z0-9])|(?<=\[[0-9;]{0,24}[mK]|\\[nrt]|\\u00\h\h|%\h\h))`;
