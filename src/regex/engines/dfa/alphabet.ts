// Splits the code points into the classes that a program can tell apart. The DFA steps by class, not by byte.
import type { Program } from '../../program/program.js';
import { CharSet, countAtOrBelow, EDGE } from '../../unicode/char-set.js';

/** In `classOfByte`: the byte starts a character that must be decoded first. */
export const DECODE = -1;
const CACHED_CODE_POINTS = 0x10000;

export class Alphabet {
  /** One member of each class. */
  readonly examples: number[] = [];
  readonly classOfByte = new Int32Array(256).fill(DECODE);
  readonly edgeClass: number;
  /** The first code point of each stretch that no set's bound divides, and its class. */
  private readonly starts: Int32Array;
  private readonly classes: Int32Array;
  /** Holds class + 1, so that untouched pages of it cost nothing. */
  private readonly cache = new Int32Array(CACHED_CODE_POINTS);

  constructor({ sets, assertions }: Program, stepsByByte: boolean) {
    const asserted = assertions.flatMap(({ before, after }) => [before, after]);
    const distinguished = [...new Set([CharSet.of(EDGE), ...sets.map(({ set }) => set), ...asserted])];
    this.starts = Int32Array.from(new Set([0, ...distinguished.flatMap(({ bounds }) => bounds)])).sort();
    this.classes = new Int32Array(this.starts.length - 1);
    this.partition(distinguished);
    this.edgeClass = this.search(EDGE);
    for (let byte = 0; byte < (stepsByByte ? 0x100 : 0x80); byte++) this.classOfByte[byte] = this.search(byte);
  }

  classOf(codePoint: number): number {
    if (codePoint >= CACHED_CODE_POINTS) return this.search(codePoint);
    if (this.cache[codePoint] === 0) this.cache[codePoint] = this.search(codePoint) + 1;
    return this.cache[codePoint] - 1;
  }

  private search(codePoint: number): number {
    return this.classes[countAtOrBelow(this.starts, codePoint) - 1];
  }

  private partition(sets: readonly CharSet[]): void {
    const { starts, classes } = this;
    let labels = 1;
    for (const { bounds } of sets) {
      const relabelled = new Map<number, number>();
      for (let bound = 0; bound < bounds.length; bound += 2) {
        for (let at = countAtOrBelow(starts, bounds[bound]) - 1; starts[at] < bounds[bound + 1]; at++) {
          const label = relabelled.get(classes[at]) ?? labels++;
          relabelled.set(classes[at], label);
          classes[at] = label;
        }
      }
    }
    const dense = new Map<number, number>();
    for (let at = 0; at < classes.length; at++) {
      const index = dense.get(classes[at]) ?? this.examples.push(starts[at]) - 1;
      dense.set(classes[at], index);
      classes[at] = index;
    }
  }
}
