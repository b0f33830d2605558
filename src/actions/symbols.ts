// `--symbols`: turns ASCII arrows, dashes and comparisons into their Unicode characters, or back.
import type { Stage } from '../base/sink.js';
import { escapeText } from '../regex/syntax/print.js';
import { rewriting } from './rewriting.js';

/** The longer come first, so that they win. */
const SYMBOLS: readonly (readonly [ascii: string, symbol: string])[] = [
  ['---', '—'],
  ['-->', '⟶'],
  ['<--', '⟵'],
  ['<->', '↔'],
  ['--', '–'],
  ['->', '→'],
  ['<-', '←'],
  ['=>', '⇒'],
  ['<=', '≤'],
  ['>=', '≥'],
  ['!=', '≠'],
];

/** A URL, less the scheme, which holds no symbol. */
const URL = String.raw`(?:(?<=[A-Za-z0-9])://|\b(?:www\.|mailto:))[^\s"]*`;

export function symbols(invert: boolean, maxBuffer: number): Stage {
  const replacements = new Map(SYMBOLS.map(([ascii, symbol]) => (invert ? [symbol, ascii] : [ascii, symbol])));
  const rewrite = (match: string) => replacements.get(match) ?? match;
  return rewriting([URL, ...[...replacements.keys()].map(escapeText)], () => ({ rewrite }), maxBuffer);
}
