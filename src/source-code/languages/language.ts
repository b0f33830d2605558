// What describes a language, and the pieces of queries that several share. regions.ts explains the special captures.
import type { SyntaxKind } from '../names.js';

export interface Language {
  readonly extensions: readonly string[];
  readonly fileNames?: readonly string[];
  /** The programs that a `#!` line may name, without their versions. */
  readonly interpreters?: readonly string[];
  readonly grammar: string;
  /** The grammar for `--query`, if it is another. */
  readonly queryGrammar?: string;
  /** Languages that share files, as C and C++ do headers. Asking for one of a family takes the files of all. */
  readonly family?: string;
  /** Captures whole string literals and whatever else, besides comments, is not `code`. Data has no code. */
  readonly literals?: string;
  /** Those for functions and classes capture the definition as @it, and its name, if it has one, as @_name. */
  readonly queries: Partial<Record<Exclude<SyntaxKind, 'code'>, string>>;
}

export const r = String.raw;
export const JAVADOC = '/[*][*][^*/]';
export const TRIPLE_SLASH = '///([^/]|$)';

export const docComments = (type: string, opening: string): string => `((${type}) @it (#match? @it "^(${opening})"))`;

export const anyOf = (...types: string[]): string => `[${types.map((type) => `(${type})`).join(' ')}]`;

/** For nodes that have a `name` field. */
export const definitions = (...types: string[]): string =>
  types.map((type) => `(${type} name: (_) @_name) @it`).join(' ');
