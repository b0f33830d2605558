// `--german`: brings back the ä, ö, ü and ß that were spelled ae, oe, ue and ss.
import { readAsset } from '../../base/assets.js';
import { lazy } from '../../base/lazy.js';
import { flag } from '../../base/option.js';
import type { Stage } from '../../base/sink.js';
import { defineAction } from '../action.js';
import { rewriting } from '../rewriting.js';
import { letterFor, respell } from './respell.js';
import { WORD_LIST_ASSET, WordList } from './word-list.js';

const PAIR = '(?:[AOUaou][Ee]|[Ss][Ss])';
const MAX_REMEMBERED = 50_000;
const MAX_REMEMBERED_LENGTH = 64;

const words = lazy(() => new WordList(readAsset(WORD_LIST_ASSET)));

export const german = defineAction({
  options: {
    german: flag({ short: 'g', role: 'an action', help: 'restore German umlauts and sharp s where that makes a word' }),
    germanPreferOriginal: flag({ role: 'an action', help: 'the same, but not where the text is a word already' }),
    germanNaive: flag({
      role: 'an action',
      excludes: ['germanPreferOriginal'],
      help: 'the same, without asking the dictionary',
    }),
  },
  stage: ({ germanNaive, germanPreferOriginal = false }, { maxBuffer }) =>
    germanNaive
      ? rewriting([PAIR], () => ({ rewrite: letterFor }), maxBuffer)
      : byDictionary(germanPreferOriginal, maxBuffer),
});

function byDictionary(preferOriginal: boolean, maxBuffer: number): Stage {
  const remembered = new Map<string, string>();
  const restore = (word: string) => {
    const spelling = remembered.get(word) ?? respell(word, words(), preferOriginal);
    if (remembered.size < MAX_REMEMBERED && word.length <= MAX_REMEMBERED_LENGTH) remembered.set(word, spelling);
    return spelling;
  };
  return rewriting([String.raw`[\p{L}\p{M}]*${PAIR}[\p{L}\p{M}]*`], () => ({ rewrite: restore }), maxBuffer);
}
