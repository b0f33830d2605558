// Turns the @cspell/dict-de-de package into the word list that --german searches.
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { importTrie, Trie } from 'cspell-trie-lib';
import { Use } from '../../src/actions/german/word-list.js';

const DICTIONARY = 'node_modules/@cspell/dict-de-de/de_DE.trie.gz';
/** A + marks where a word joins a compound. This leaves out what is forbidden (!), stripped of accents (~) or hyphenated. */
const ENTRY = /^(\+?)([a-zäöüßé]+)(\+?)$/i;

/** Each word in lower case, with its Use bits. */
export function germanWords(): Map<string, number> {
  const uses = new Map<string, number>();
  for (const entry of new Trie(importTrie(gunzipSync(readFileSync(DICTIONARY)).toString())).words()) {
    const [, joinsBefore, word, joinsAfter] = ENTRY.exec(entry) ?? [];
    if (!word) continue;
    const key = word.toLowerCase();
    const use = joinsAfter ? Use.Head : joinsBefore ? Use.End : word === key ? Use.LowerCase : Use.Capitalised;
    uses.set(key, (uses.get(key) ?? 0) | use);
  }
  return uses;
}
