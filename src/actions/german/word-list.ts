// The German words, as one sorted block of Latin-1 text that is searched where it lies.
import { loadZlib } from '../../base/dependencies.js';

/** How a word may be used. */
export const enum Use {
  LowerCase = 1,
  Capitalised = 2,
  /** Before another part of a compound. */
  Head = 4,
  /** As the last part of a compound. */
  End = 8,
}

export const WORD_LIST_ASSET = 'german.gz';
/** Each word is followed by this plus its Use bits, which is less than any letter, and so ends it. */
const TERMINATOR = 0x20;
const FIRST_LETTER = 0x40;

export function packWords(uses: ReadonlyMap<string, number>): Buffer {
  const entries = [...uses].map(([word, use]) => word + String.fromCharCode(TERMINATOR + use));
  return Buffer.from(entries.sort().join(''), 'latin1');
}

/** The words that begin with the letters seen so far, as offsets into the list. */
export interface Prefix {
  readonly from: number;
  readonly to: number;
  readonly length: number;
}

export class WordList {
  readonly all: Prefix;
  private readonly text: Buffer;

  constructor(packed: Buffer) {
    this.text = loadZlib().gunzipSync(packed, { chunkSize: 1 << 23 });
    this.all = { from: 0, to: this.text.length, length: 0 };
  }

  /** Undefined if no word goes on with `letter`. */
  extend(prefix: Prefix, letter: string): Prefix | undefined {
    const code = letter.charCodeAt(0);
    if (code < FIRST_LETTER) return undefined;
    const [from, to] = [this.firstAtOrAbove(prefix, code), this.firstAtOrAbove(prefix, code + 1)];
    return from < to ? { from, to, length: prefix.length + 1 } : undefined;
  }

  /** The Use bits of the prefix as a word, or 0 if it is none. */
  usesOf({ from, length }: Prefix): number {
    const next = this.text[from + length];
    return next < FIRST_LETTER ? next - TERMINATOR : 0;
  }

  private firstAtOrAbove({ from, to, length }: Prefix, code: number): number {
    const { text } = this;
    let [low, high] = [from, to];
    while (low < high) {
      let word = (low + high) >> 1;
      while (word > low && text[word - 1] >= FIRST_LETTER) word--;
      if (text[word + length] >= code) high = word;
      else for (low = word + 1; text[low - 1] >= FIRST_LETTER; ) low++;
    }
    return low;
  }
}
