// The flags in force at a place in a pattern.
import { CR, LF } from '../../base/utf8.js';
import type { FlagChange } from '../syntax/tree.js';
import { CharSet } from '../unicode/char-set.js';

export interface FlagOptions {
  /** Classes, anchors, calls and loops mean what they do to PCRE2 with UTF and UCP. */
  readonly pcre?: boolean;
  /** The `i` flag. */
  readonly ignoreCase?: boolean;
  /** The `m` flag: `^` and `$` match at the ends of lines. */
  readonly multiline?: boolean;
  /** The `s` flag: `.` matches line breaks. */
  readonly dotAll?: boolean;
  /** The `U` flag: `*` is lazy and `*?` is greedy. */
  readonly swapGreed?: boolean;
  /** The `R` flag: `\r` and `\r\n` end lines as well as `\n`. */
  readonly crlf?: boolean;
  /** The `u` flag, on by default. Without it classes are ASCII, and `.` and `\xFF` match bytes. */
  readonly unicode?: boolean;
  /** The ASCII character that ends a line, in place of `\n`. */
  readonly lineTerminator?: string;
}

export interface LoweringOptions extends FlagOptions {
  /** A class matches a line break only if it spells it out or covers everything. */
  readonly classesStopAtLines?: boolean;
  /** `$` holds in the middle of a CRLF too. */
  readonly lineEndsAfterCr?: boolean;
  /** `^` holds after a line break that ends the input. It does by default, but not for PCRE. */
  readonly lineStartsAtEnd?: boolean;
}

export type Flags = Required<LoweringOptions>;

const FLAG_NAMES: Record<string, keyof Flags> = {
  i: 'ignoreCase',
  m: 'multiline',
  s: 'dotAll',
  U: 'swapGreed',
  R: 'crlf',
  u: 'unicode',
};

export function initialFlags(options: LoweringOptions): Flags {
  return {
    pcre: options.pcre ?? false,
    ignoreCase: options.ignoreCase ?? false,
    multiline: options.multiline ?? false,
    dotAll: options.dotAll ?? false,
    swapGreed: options.swapGreed ?? false,
    crlf: options.crlf ?? false,
    unicode: options.unicode ?? true,
    lineTerminator: options.lineTerminator ?? '\n',
    classesStopAtLines: options.classesStopAtLines ?? false,
    lineEndsAfterCr: options.lineEndsAfterCr ?? false,
    lineStartsAtEnd: options.lineStartsAtEnd ?? !options.pcre,
  };
}

export function changeFlags(flags: Flags, { on, off }: FlagChange): Flags {
  const letters = [...on, ...off].filter((letter) => letter in FLAG_NAMES);
  return { ...flags, ...Object.fromEntries(letters.map((letter) => [FLAG_NAMES[letter], on.includes(letter)])) };
}

export function lineBreaksOf({ crlf, lineTerminator }: Flags): CharSet {
  return crlf ? CharSet.of(CR, LF) : CharSet.of(lineTerminator.charCodeAt(0));
}

/** What `.` and negated classes choose from. */
export function universeOf({ unicode }: Flags): CharSet {
  return unicode ? CharSet.ALL : CharSet.BYTES;
}
