// `--titlecase`: capitalises each word, but for the English small words that are neither first nor last in their line.
import { flag } from '../base/option.js';
import type { Stage } from '../base/sink.js';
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
const PATTERNS = [ADDRESS, SMALL_BEFORE_ANOTHER, WORD];

export const titlecase = defineAction({
  options: {
    titlecase: flag({
      short: 't',
      role: 'an action',
      excludes: ['upper', 'lower'],
      help: 'capitalise each word but the small ones',
    }),
  },
  stage: (_, { lineBreaks, maxBuffer }) => capitalise(lineBreaks, maxBuffer),
});

function capitalise(lineBreaks: CharSet, maxBuffer: number): Stage {
  const { first, last } = lineBreaks;
  const makeRewriter = (): Rewriter => {
    let startsLine = true;
    return {
      rewrite(word, pattern) {
        const isSmall = PATTERNS[pattern] === SMALL_BEFORE_ANOTHER && !startsLine;
        startsLine = false;
        // A capital further on, as in iPhone or NASA, shows that the case is meant.
        if (PATTERNS[pattern] === ADDRESS || word.slice(1) !== word.slice(1).toLowerCase()) return word;
        return isSmall ? word.toLowerCase() : word.replace(/(?<=^_*)[^_]/u, toTitle);
      },
      pass(bytes, from, to) {
        for (let at = from; at < to; at++) startsLine ||= bytes[at] === first || bytes[at] === last;
      },
      reset() {
        startsLine = true;
      },
    };
  };
  return rewriting(PATTERNS, makeRewriter, maxBuffer);
}
