// `--normalize`: decomposes, drops the combining marks, and composes what is left.
import { flag } from '../base/option.js';
import { chain, type Stage } from '../base/sink.js';
import { MAX_CODE_POINT } from '../base/utf8.js';
import { CharSet } from '../regex/unicode/char-set.js';
import { mapCharacters } from '../transform/char-map.js';
import { defineAction } from './action.js';
import { rewriting } from './rewriting.js';

/** Once the marks are gone, only the parts of a syllable, as in Hangul, still compose with their neighbours. */
const SYLLABLE_PARTS = String.raw`[\p{gcb=L}\p{gcb=LV}\p{gcb=V}][\p{gcb=V}\p{gcb=T}]+`;

export const normalize = defineAction({
  options: { normalize: flag({ short: 'n', role: 'an action', help: 'drop accents and other combining marks' }) },
  stage: (_, { maxBuffer }) => withoutMarks(maxBuffer),
});

function withoutMarks(maxBuffer: number): Stage {
  const mark = /\p{M}/gu;
  const dropMarks = mapCharacters({
    members: CharSet.range(0x80, MAX_CODE_POINT),
    replace: (_, codePoint) =>
      Buffer.from(String.fromCodePoint(codePoint).normalize('NFD').replace(mark, '').normalize('NFC')),
  });
  const compose = rewriting([SYLLABLE_PARTS], () => ({ rewrite: (parts) => parts.normalize('NFC') }), maxBuffer);
  return (next) => chain([dropMarks, compose], next);
}
