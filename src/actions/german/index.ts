// `--german`: brings back the ä, ö, ü and ß that were spelled ae, oe, ue and ss.
import { readAsset } from '../../base/assets.js';
import { lazy } from '../../base/lazy.js';
import type { Stage } from '../../base/sink.js';
import { rewriting } from '../rewriting.js';
import { letterFor, respell } from './respell.js';
import { WORD_LIST_ASSET, WordList } from './word-list.js';

const PAIR = '(?:[AOUaou][Ee]|[Ss][Ss])';
const MAX_REMEMBERED = 50_000;
const MAX_REMEMBERED_LENGTH = 64;

const words = lazy(() => new WordList(readAsset(WORD_LIST_ASSET)));

export function german(preferOriginal: boolean, maxBuffer: number): Stage {
  const remembered = new Map<string, string>();
  const restore = (word: string) => {
    const spelling = remembered.get(word) ?? respell(word, words(), preferOriginal);
    if (remembered.size < MAX_REMEMBERED && word.length <= MAX_REMEMBERED_LENGTH) remembered.set(word, spelling);
    return spelling;
  };
  return rewriting([String.raw`[\p{L}\p{M}]*${PAIR}[\p{L}\p{M}]*`], () => ({ rewrite: restore }), maxBuffer);
}

export function naiveGerman(maxBuffer: number): Stage {
  return rewriting([PAIR], () => ({ rewrite: letterFor }), maxBuffer);
}
