// Sorts characters into the classes that a program can tell apart. The DFA steps by class, not by byte.
// A character is classified when it is first seen, so a pattern with `\w` costs no more to start than one with `a`.
import { codePointOf, type Decoded, decodeAt, decodeBefore, widthOf, withWidth } from '../../../base/utf8.js';
import type { Program } from '../../program/program.js';
import { type CharSet, EDGE } from '../../unicode/char-set.js';

/** In `classOfByte`: the byte has not been seen yet, or is part of a longer character. */
export const UNCLASSIFIED = -1;
export const EDGE_CLASS = 0;
const CACHED_CODE_POINTS = 0x10000;
/** A set with more bounds than this is taken to cut across every other. */
const FEW_BOUNDS = 32;

export class Alphabet {
  /** There can never be more classes than this. */
  readonly capacity: number;
  /** One member of each class. */
  readonly examples: number[] = [EDGE];
  readonly classOfByte = new Int32Array(256).fill(UNCLASSIFIED);
  private readonly sets: readonly CharSet[];
  private readonly bySignature = new Map<string, number>();
  /** 0 is the edge's class, and so can mean "not cached". Pages that are never touched cost nothing. */
  private cache: Int32Array | undefined;
  private readonly astralCache = new Map<number, number>();

  constructor(
    { sets, assertions }: Program,
    private readonly stepsByByte: boolean,
  ) {
    this.sets = [
      ...new Set([...sets.map(({ set }) => set), ...assertions.flatMap(({ before, after }) => [before, after])]),
    ];
    this.capacity = 1 + mostClasses(this.sets);
  }

  /** The class and the width of the character at `at`. */
  readAt(bytes: Uint8Array, at: number, end: number): Decoded {
    const known = this.classOfByte[bytes[at]];
    if (known !== UNCLASSIFIED) return withWidth(known, 1);
    return this.classify(this.stepsByByte ? withWidth(bytes[at], 1) : decodeAt(bytes, at, end));
  }

  readBefore(bytes: Uint8Array, at: number): Decoded {
    const known = this.classOfByte[bytes[at - 1]];
    if (known !== UNCLASSIFIED) return withWidth(known, 1);
    return this.classify(this.stepsByByte ? withWidth(bytes[at - 1], 1) : decodeBefore(bytes, at));
  }

  classOfCharacter(codePoint: number): number {
    return codePoint === EDGE ? EDGE_CLASS : codePointOf(this.classify(withWidth(codePoint, 1)));
  }

  private classify(decoded: Decoded): Decoded {
    const codePoint = codePointOf(decoded);
    if (codePoint < 0x80 || this.stepsByByte) {
      if (this.classOfByte[codePoint] === UNCLASSIFIED) this.classOfByte[codePoint] = this.findClass(codePoint);
      return withWidth(this.classOfByte[codePoint], 1);
    }
    if (codePoint >= CACHED_CODE_POINTS) {
      const found = this.astralCache.get(codePoint) ?? this.findClass(codePoint);
      if (this.astralCache.size < CACHED_CODE_POINTS) this.astralCache.set(codePoint, found);
      return withWidth(found, widthOf(decoded));
    }
    this.cache ??= new Int32Array(CACHED_CODE_POINTS);
    this.cache[codePoint] ||= this.findClass(codePoint);
    return withWidth(this.cache[codePoint], widthOf(decoded));
  }

  private findClass(codePoint: number): number {
    let signature = '';
    for (let index = 0; index < this.sets.length; index++)
      if (this.sets[index].has(codePoint)) signature += `${index},`;
    const found = this.bySignature.get(signature) ?? this.examples.push(codePoint) - 1;
    this.bySignature.set(signature, found);
    return found;
  }
}

/** Each bound of a small set cuts one class in two, and each large set may cut them all. */
function mostClasses(sets: readonly CharSet[]): number {
  const small = sets.filter(({ bounds }) => bounds.length <= FEW_BOUNDS);
  const large = sets.filter(({ bounds }) => bounds.length > FEW_BOUNDS);
  const cuts = [...new Set(small.flatMap(({ bounds }) => bounds))];
  const stretches = [0, ...cuts.sort((a, b) => a - b), EDGE];
  let classes = 0;
  for (let at = 1; at < stretches.length; at++) {
    const [first, last] = [stretches[at - 1], stretches[at] - 1];
    const largeCuts = large.reduce((sum, set) => sum + set.countBoundsIn(first, last), 0);
    classes += Math.min(2 ** large.length, 1 + largeCuts);
  }
  return classes;
}
