// The few bytes of each form that the prefilter looks for.

export const GRAM = 6;

/** What else a byte of a form may be written as, case and escapes aside: in a query string, or in base64 for URLs. */
const STAND_INS = new Map(['\x20+', '+-', '/_'].map((pair) => [pair.charCodeAt(0), pair.charCodeAt(1)]));

/** A gram is a number, with its first byte lowest. */
export class Grams {
  readonly heads: number[] = [];
  readonly tails: number[] = [];
  /** The heads of forms that are shorter than a gram. Only their first `shortWidth` bytes count. */
  readonly shortHeads: number[] = [];
  shortWidth = GRAM;

  addHead(form: Uint8Array, start: number, end: number): void {
    const width = Math.min(GRAM, end - start);
    this.shortWidth = Math.min(this.shortWidth, width);
    addSpellings(width < GRAM ? this.shortHeads : this.heads, form, start, start + width);
  }

  addTail(form: Uint8Array, start: number): void {
    addSpellings(this.tails, form, start, start + GRAM);
  }
}

function addSpellings(grams: number[], form: Uint8Array, start: number, end: number, following = 0): void {
  let gram = following;
  for (let at = end - 1; at >= start; at--) {
    const standIn = STAND_INS.get(form[at]);
    if (standIn) addSpellings(grams, form, start, at, gram * 256 + standIn);
    gram = gram * 256 + form[at];
  }
  grams.push(gram);
}
