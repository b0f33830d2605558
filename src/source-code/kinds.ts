// Reads `KIND` and `KIND~PATTERN`, and finds their regions in a language.
import { OptionError } from '../base/errors.js';
import { Haystack, Outcome } from '../regex/search.js';
import type { Dialect } from '../transform/dialect/dialect.js';
import type { Language } from './languages/language.js';
import { SYNTAX_KINDS, type SyntaxKind } from './names.js';
import { findDefinitions, findRegions } from './parse-source.js';
import { complementOf } from './regions.js';

export interface Selector {
  readonly kind: SyntaxKind;
  readonly acceptsName?: (name: string) => boolean;
}

export type RegionFinder = (source: Uint8Array) => readonly number[];

const isDefinition = (kind: SyntaxKind): boolean => kind === 'functions' || kind === 'classes';

export function readSelector(written: string, dialect: Dialect): Selector {
  const [name] = written.split('~', 1);
  const kind = SYNTAX_KINDS.find((each) => each === name);
  if (!kind) throw new OptionError(`--syntax takes one of ${SYNTAX_KINDS.join(', ')}, not '${name}'`);
  if (name === written) return { kind };

  const pattern = written.slice(name.length + 1);
  if (!isDefinition(kind))
    throw new OptionError(`--syntax takes ~PATTERN after functions or classes, not after ${kind}`);
  if (pattern === '') throw new OptionError(`--syntax ${written} needs a pattern after the ~`);
  const { matcher } = dialect.plan([dialect.read(pattern)], false);
  return { kind, acceptsName: (text) => matcher.search(new Haystack(Buffer.from(text)), 0, 0) === Outcome.Match };
}

/** Undefined if the language lacks the kind. */
export function finderFor(
  { kind, acceptsName }: Selector,
  { grammar, literals, queries }: Language,
): RegionFinder | undefined {
  if (kind === 'code') {
    if (!literals) return undefined;
    return (source) => complementOf(findRegions(grammar, `${queries.comments} ${literals}`, source), source.length);
  }
  const query = queries[kind];
  if (!query) return undefined;
  return (source) =>
    isDefinition(kind) ? findDefinitions(grammar, query, source, acceptsName) : findRegions(grammar, query, source);
}

export const kindsOf = (language: Language): SyntaxKind[] =>
  SYNTAX_KINDS.filter((kind) => finderFor({ kind }, language));
