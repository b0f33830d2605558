// Finds the best reading of a word as one or more dictionary words, where each of ae, oe, ue and ss may be one letter.
import { type Prefix, Use, type WordList } from './word-list.js';

const LETTERS: Record<string, string> = { ae: 'ä', oe: 'ö', ue: 'ü', ss: 'ß' };

// A reading with fewer parts is better, then one that fits the dictionary more exactly, and only then the preference counts.
const PART_COST = 1000;
const LOOSE_PART_COST = 600;
const WRONG_CASE_COST = 100;
/** Shorter words join compounds only where the dictionary says so, and not even then below MIN_PART. */
const MIN_LOOSE_PART = 4;
const MIN_PART = 3;

/** The best way found to read the word up to some place. */
interface Reading {
  readonly cost: number;
  /** Where its last part starts, and the pairs that are one letter in that part. */
  readonly partStart: number;
  readonly joined: readonly number[];
}

/** The letter for a pair, in the case of the pair's first letter. */
export function letterFor(pair: string): string {
  const letter = LETTERS[pair.toLowerCase()];
  if (pair[0] === pair[0].toLowerCase()) return letter;
  return letter === 'ß' ? 'ẞ' : letter.toUpperCase();
}

/** The time is linear in the word's length, since no part is longer than the dictionary's longest word. */
export function respell(word: string, words: WordList, preferOriginal: boolean): string {
  const lower = word.toLowerCase();
  if (lower.length !== word.length) return word;
  const readings = new Map<number, Reading>([[0, { cost: 0, partStart: 0, joined: [] }]]);

  const readPart = (
    partStart: number,
    costBefore: number,
    prefix: Prefix | undefined,
    at: number,
    joined: readonly number[],
  ) => {
    if (!prefix) return;
    const place = { first: partStart === 0, last: at === word.length, capitalised: word[0] !== lower[0] };
    const cost =
      costBefore + partCost(words.usesOf(prefix), prefix.length, place) + (preferOriginal ? 1 : -1) * joined.length;
    if (cost < (readings.get(at)?.cost ?? Infinity)) readings.set(at, { cost, partStart, joined });
    if (at === word.length) return;
    readPart(partStart, costBefore, words.extend(prefix, lower[at]), at + 1, joined);
    const letter = LETTERS[lower.slice(at, at + 2)];
    if (letter) readPart(partStart, costBefore, words.extend(prefix, letter), at + 2, [...joined, at]);
  };
  for (let start = 0; start < word.length; start++) {
    const before = readings.get(start);
    if (before) readPart(start, before.cost, words.all, start, []);
  }

  const joined = new Set<number>();
  for (let end = word.length; end > 0; end = readings.get(end)?.partStart ?? 0) {
    for (const at of readings.get(end)?.joined ?? []) joined.add(at);
  }
  return word.replace(/./gs, (each, at) =>
    joined.has(at) ? letterFor(word.slice(at, at + 2)) : joined.has(at - 1) ? '' : each,
  );
}

function partCost(
  uses: number,
  length: number,
  { first, last, capitalised }: Record<'first' | 'last' | 'capitalised', boolean>,
): number {
  const standsAlone = (uses & (Use.LowerCase | Use.Capitalised)) !== 0;
  // Any word is capitalised at the start of a sentence, but a noun is hardly ever in lower case.
  if (first && last)
    return !standsAlone ? Infinity : PART_COST + (capitalised || uses & Use.LowerCase ? 0 : WRONG_CASE_COST);
  if (length >= MIN_PART && uses & (last ? Use.End : Use.Head)) return PART_COST;
  return standsAlone && length >= MIN_LOOSE_PART ? PART_COST + LOOSE_PART_COST : Infinity;
}
