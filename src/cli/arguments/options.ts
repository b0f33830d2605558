// Every option, defined once. Parsing, help, completions and the manual page all come from here.
import { LANGUAGE_NAMES, SYNTAX_KINDS } from '../../source-code/names.js';

export interface OptionSpec {
  readonly long: string;
  readonly short?: string;
  /** Another long name. */
  readonly alias?: string;
  /** The name of its value, if it takes one. FILE and PATH complete as file names, and N is a whole number. */
  readonly value?: string;
  readonly choices?: readonly string[];
  readonly repeatable?: true;
  /** Shown by -h too. */
  readonly common?: true;
  readonly help: string;
}

export interface OptionGroup {
  readonly title: string;
  readonly options: readonly OptionSpec[];
}

// biome-ignore format: one option a line reads as the table that it is
export const OPTION_GROUPS: readonly OptionGroup[] = [
  {
    title: 'Actions',
    options: [
      { long: 'replace', short: 'r', value: 'TEXT', help: 'replace each match; the arguments after SCOPE are then files' },
      { long: 'replace-literal', value: 'TEXT', help: 'the same, with TEXT written exactly as typed, once a match' },
      { long: 'delete', short: 'd', common: true, help: 'remove each match' },
      { long: 'squeeze', short: 's', alias: 'squeeze-repeats', common: true, help: 'of a run of adjacent matches keep the first' },
      { long: 'upper', short: 'u', common: true, help: 'change to upper case' },
      { long: 'lower', short: 'l', help: 'change to lower case' },
      { long: 'titlecase', short: 't', help: 'capitalise each word but the small ones' },
      { long: 'normalize', short: 'n', help: 'drop accents and other combining marks' },
      { long: 'symbols', short: 'S', help: 'turn ->, != and the like into their Unicode characters' },
      { long: 'invert', help: 'with --symbols, turn them back' },
      { long: 'german', short: 'g', help: 'restore German umlauts and sharp s where that makes a word' },
      { long: 'german-prefer-original', help: 'the same, but not where the text is a word already' },
      { long: 'german-naive', help: 'the same, without asking the dictionary' },
      { long: 'whole-match', help: 'write a fixed replacement once a match, not once a captured character' },
      { long: 'each-character', help: 'write it once a captured character, or once a matched one if there is no group' },
    ],
  },
  {
    title: 'Matching',
    options: [
      { long: 'scope', short: 'e', value: 'PATTERN', repeatable: true, help: 'a scope; all arguments are then files' },
      { long: 'rules', value: 'FILE', repeatable: true, help: 'read scopes and replacements from a TOML file' },
      { long: 'ignore-case', short: 'I', common: true, help: 'match letters in either case' },
      { long: 'word', short: 'w', help: 'match only whole words' },
      { long: 'fixed-strings', short: 'F', common: true, help: 'take SCOPE and REPLACEMENT exactly as typed' },
      { long: 'srl', help: 'read SCOPE as Simple Regex Language' },
      { long: 'fuzzy', value: 'N', help: 'match within a cost of N edits' },
      { long: 'fuzzy-costs', value: 'I,D,S', help: 'the costs of insertion, deletion and substitution (1,1,1)' },
      { long: 'explain', common: true, help: 'describe SCOPE in plain words, and read no input' },
      { long: 'multiline', short: 'U', help: 'let every class but . match line breaks' },
      { long: 'null-data', short: 'z', help: 'make NUL the only line break' },
    ],
  },
  {
    title: 'Narrowing',
    options: [
      { long: 'complement', short: 'c', help: 'act on each character outside the matches' },
      { long: 'lines', value: 'PATTERN', help: 'act only on lines where it matches' },
      { long: 'within', value: 'PATTERN', help: 'search only inside its matches' },
      { long: 'outside', value: 'PATTERN', help: 'search only between its matches' },
      { long: 'syntax', value: 'KIND', choices: SYNTAX_KINDS, repeatable: true, help: 'search only in this part of source code' },
      { long: 'query', value: 'QUERY', repeatable: true, help: 'search only in the captures of this tree-sitter query' },
      { long: 'language', value: 'NAME', choices: LANGUAGE_NAMES, help: "the source's language or file ending, if its name does not say" },
      { long: 'except', value: 'PATTERN', repeatable: true, help: 'leave a match alone if this matches all of it' },
      { long: 'max-count', short: 'm', value: 'N', help: 'act only on the first N matches of each input' },
    ],
  },
  {
    title: 'Secrets',
    options: [
      { long: 'secrets', common: true, help: 'mask tokens, keys and passwords' },
      { long: 'secret-env', value: 'NAME', repeatable: true, help: "mask this variable's value, encoded too; NAME may be a glob" },
      { long: 'secret-file', value: 'FILE', repeatable: true, help: 'mask each line of this file, encoded too' },
      { long: 'list-secrets', help: 'print the rules of --secrets' },
      { long: 'report', value: 'FILE', help: 'write the place and rule of each match as JSON Lines' },
      { long: 'exec', value: 'COMMAND...', help: 'run the rest of the line, and filter its stdout and stderr' },
    ],
  },
  {
    title: 'Files',
    options: [
      { long: 'input', value: 'PATH', repeatable: true, help: 'read this file or directory, in any form of the command' },
      { long: 'in-place', short: 'i', common: true, help: 'rewrite the files' },
      { long: 'backup', value: 'SUFFIX', help: 'with -i, keep the old contents under the name plus SUFFIX' },
      { long: 'diff', alias: 'dry-run', common: true, help: 'change nothing and print a unified diff' },
      { long: 'glob', short: 'G', value: 'GLOB', repeatable: true, help: 'in directories, take only files that match; ! excludes' },
      { long: 'hidden', help: 'in directories, take hidden files too' },
      { long: 'no-ignore', help: 'in directories, take git-ignored files too' },
      { long: 'encoding', value: 'NAME', help: 'the encoding of input that has no byte-order mark' },
    ],
  },
  {
    title: 'Output',
    options: [
      { long: 'only-matching', short: 'o', help: 'print only the matches, after the actions, one a line' },
      { long: 'quiet', short: 'q', help: 'print no output' },
      { long: 'fail-any', help: 'exit with 1 if anything matched' },
      { long: 'fail-none', help: 'exit with 1 if nothing matched' },
      { long: 'stats', help: 'print counts and time on stderr' },
      { long: 'color', value: 'WHEN', choices: ['auto', 'always', 'never'], help: 'when to use colour' },
    ],
  },
  {
    title: 'Limits',
    options: [
      { long: 'max-buffer', value: 'SIZE', help: 'the most undecided text to hold (256M)' },
      { long: 'size-limit', value: 'SIZE', help: 'the largest compiled pattern (10M)' },
      { long: 'backtrack-limit', value: 'N', help: 'the most backtracking steps in one match attempt (10000000)' },
      { long: 'nest-limit', value: 'N', help: 'the deepest nesting in a pattern (250)' },
      { long: 'threads', value: 'N', help: 'the most threads for a large file (one a core, up to 4)' },
    ],
  },
  {
    title: 'Drop-in',
    options: [
      { long: 'tr', help: 'as the first argument: the rest is a command line of GNU tr' },
      { long: 'sed', help: 'as the first argument: the rest is a command line of GNU sed' },
    ],
  },
  {
    title: 'About',
    options: [
      { long: 'help', short: 'h', help: 'print a summary (-h) or every option (--help)' },
      { long: 'completions', value: 'SHELL', choices: ['bash', 'zsh', 'fish'], help: 'print a completion script' },
      { long: 'version', short: 'V', help: 'print the version' },
    ],
  },
];

export const OPTIONS: readonly OptionSpec[] = OPTION_GROUPS.flatMap(({ options }) => options);

/** All the ways to write the option, with their dashes. */
export function spellingsOf({ short, long, alias }: OptionSpec): string[] {
  return [...(short ? [`-${short}`] : []), `--${long}`, ...(alias ? [`--${alias}`] : [])];
}
