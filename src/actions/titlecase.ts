// `--titlecase`: capitalises each word, but for the English small words that are neither first nor last in their line.
import { flag } from '../base/option.js';
import type { CharSet } from '../regex/unicode/char-set.js';
import { toTitle } from '../transform/replacement/letter-case.js';
import { defineAction } from './action.js';
import { type Rewriter, rewriting } from './rewriting.js';

const r = String.raw;
const SMALL_WORDS = 'a|an|and|as|at|but|by|en|for|if|in|nor|of|on|or|per|the|to|via|vs';
const APOSTROPHE = "['’]";

const ADDRESS = r`\w++(?:://[^\s"]*|(?:[.+-]\w++)*+@\w++(?:[.-]\w++)+)`;
const SMALL_BEFORE_ANOTHER = r`(?i-u:${SMALL_WORDS})(?!${APOSTROPHE}?\w)(?=\W*+\w)`;
const WORD = r`\w+(?:${APOSTROPHE}\w+)*`;
export const PATTERNS = [ADDRESS, SMALL_BEFORE_ANOTHER, WORD];
const [SMALL_PATTERN, WORD_PATTERN] = [SMALL_BEFORE_ANOTHER, WORD].map((pattern) => PATTERNS.indexOf(pattern));

const ASCII = Uint8Array.from({ length: 0x80 }, (_, byte) => byte);
const CASE_BIT = 0x20;
const isAsciiLower = (byte: number): boolean => byte >= 0x61 && byte <= 0x7a;

export const titlecase = defineAction({
  options: {
    titlecase: flag({
      short: 't',
      role: 'an action',
      excludes: ['upper', 'lower'],
      help: 'capitalise each word but the small ones',
    }),
  },
  stage: (_, { lineBreaks, maxBuffer }) => rewriting(PATTERNS, () => capitaliser(lineBreaks), maxBuffer),
});

export function capitaliser({ first, last }: CharSet): Rewriter {
  let startsLine = true;
  return {
    rewrite(word, pattern) {
      const isSmall = pattern === SMALL_PATTERN && !startsLine;
      startsLine = false;
      // A capital further on, as in iPhone or NASA, shows that the case is meant.
      if (PATTERNS[pattern] === ADDRESS || word.slice(1) !== word.slice(1).toLowerCase()) return word;
      return isSmall ? word.toLowerCase() : word.replace(/(?<=^_*)[^_]/u, toTitle);
    },
    // Most words are of ASCII letters, with no capital but perhaps the first.
    rewriteBytes(bytes, from, to, pattern, output) {
      if (pattern !== SMALL_PATTERN && pattern !== WORD_PATTERN) return false;
      const lower = bytes[from] | CASE_BIT;
      if (!isAsciiLower(lower)) return false;
      for (let at = from + 1; at < to; at++) if (!isAsciiLower(bytes[at])) return false;
      const initial = pattern === SMALL_PATTERN && !startsLine ? lower : lower ^ CASE_BIT;
      startsLine = false;
      output.write(ASCII, initial, initial + 1);
      if (to > from + 1) output.write(bytes, from + 1, to);
      return true;
    },
    pass(bytes, from, to) {
      for (let at = from; at < to; at++) startsLine ||= bytes[at] === first || bytes[at] === last;
    },
    reset() {
      startsLine = true;
    },
  };
}
