// The options that say what to do to text. The command and the library share them.

/** One `[[rule]]` of a rule file. */
export interface RuleOptions {
  readonly scope: string;
  /** Stands for `${rule}` in a replacement, and names the rule in reports. */
  readonly name?: string;
  /** Takes the place of the general replacement for this rule's matches. */
  readonly replace?: string;
  /** The same, but written exactly as it is, once a match. */
  readonly replaceLiteral?: string;
}

/** The long flags of the command, in camelCase. */
export interface TransformOptions {
  /** Where to act. Of several patterns the leftmost match wins, then the first pattern. Default: everywhere. */
  readonly scope?: string | readonly string[];
  /** More scopes: the path of a TOML rule file, or a list of paths and rules. */
  readonly rules?: string | readonly (string | RuleOptions)[];
  /** Secrets that the built-in rules find are in scope, and the replacement is `***` by default. */
  readonly secrets?: boolean;
  /** So are the values of these environment variables. A name may be a glob. */
  readonly secretEnv?: string | readonly string[];
  /** So is each line of these files. */
  readonly secretFile?: string | readonly string[];

  readonly replace?: string;
  /** Like `replace`, but written exactly as it is, once a match. */
  readonly replaceLiteral?: string;
  readonly delete?: boolean;
  readonly squeeze?: boolean;
  readonly upper?: boolean;
  readonly lower?: boolean;
  readonly titlecase?: boolean;
  readonly normalize?: boolean;
  readonly symbols?: boolean;
  /** With `symbols`: turn the Unicode characters back into ASCII. */
  readonly invert?: boolean;
  readonly german?: boolean;
  readonly germanPreferOriginal?: boolean;
  readonly germanNaive?: boolean;
  /** Write a fixed replacement once for each match, even if the pattern has groups. */
  readonly wholeMatch?: boolean;
  /** Write a fixed replacement once for each character in a group, or in the match if there is no group. */
  readonly eachCharacter?: boolean;

  readonly ignoreCase?: boolean;
  readonly word?: boolean;
  readonly fixedStrings?: boolean;
  /** The scope is in Simple Regex Language. */
  readonly srl?: boolean;
  /** Match the scope within this cost of edits. */
  readonly fuzzy?: number;
  /** The costs of insertion, deletion and substitution, as `[1, 1, 2]` or `'1,1,2'`. */
  readonly fuzzyCosts?: string | readonly number[];
  /** Let every class but `.` match line breaks. */
  readonly multiline?: boolean;
  /** NUL is the only line break. */
  readonly nullData?: boolean;

  readonly complement?: boolean;
  readonly lines?: string;
  readonly within?: string;
  readonly outside?: string;
  /** A kind of source code, such as `'comments'`. */
  readonly syntax?: string | readonly string[];
  /** A tree-sitter query, whose captures are the regions. */
  readonly query?: string | readonly string[];
  readonly language?: string;
  readonly except?: string | readonly string[];
  readonly maxCount?: number;
  readonly onlyMatching?: boolean;

  /** The encoding of bytes that have no byte-order mark. */
  readonly encoding?: string;

  /** In bytes, or as text such as `'64M'`. */
  readonly maxBuffer?: number | string;
  /** In bytes, or as text such as `'64M'`. */
  readonly sizeLimit?: number | string;
  readonly backtrackLimit?: number;
  readonly nestLimit?: number;
}

export function listOf<Item>(value: Item | readonly Item[] | undefined): readonly Item[] {
  return value === undefined ? [] : ([value].flat() as Item[]);
}

export function flagOf(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}
