// `--symbols`: turns ASCII arrows, dashes and comparisons into their Unicode characters, or back.
import { flag } from '../base/option.js';
import type { Stage } from '../base/sink.js';
import { escapeText } from '../regex/syntax/print.js';
import { defineAction } from './action.js';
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

export const symbols = defineAction({
  options: {
    symbols: flag({ short: 'S', role: 'an action', help: 'turn ->, != and the like into their Unicode characters' }),
    invert: flag({ needs: ['symbols'], help: 'with --symbols, turn them back' }),
  },
  stage: ({ invert = false }, { maxBuffer }) => swapSymbols(invert, maxBuffer),
});

function swapSymbols(invert: boolean, maxBuffer: number): Stage {
  const replacements = new Map(SYMBOLS.map(([ascii, symbol]) => (invert ? [symbol, ascii] : [ascii, symbol])));
  const rewrite = (match: string) => replacements.get(match) ?? match;
  return rewriting([URL, ...[...replacements.keys()].map(escapeText)], () => ({ rewrite }), maxBuffer);
}
