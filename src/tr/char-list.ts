// The characters of a tr operand in order. They are kept as stretches, since a complement or a repeat can be vast.
import { CharSet } from '../regex/unicode/char-set.js';
import { posixClass } from '../regex/unicode/named-classes.js';
import type { Element } from './operand.js';

interface Stretch {
  readonly first: number;
  readonly length: number;
  /** 1 for a range, and 0 for a repeat. */
  readonly step: number;
  /** Its place in the list. */
  readonly index: number;
}

export class CharList {
  length = 0;
  /** Where `[:upper:]` or `[:lower:]` begins. */
  readonly caseClassStarts: number[] = [];
  private readonly stretches: Stretch[] = [];

  /** @param fill The count of a `[c*]`. */
  static of(elements: readonly Element[], fill = 0): CharList {
    const list = new CharList();
    for (const element of elements) {
      if (element.kind === 'range') list.addSet(CharSet.range(element.first, element.last));
      else if (element.kind === 'equivalence') list.addRepeat(element.character, 1);
      else if (element.kind === 'repeat') list.addRepeat(element.character, element.count || fill);
      else {
        if (element.name === 'upper' || element.name === 'lower') list.caseClassStarts.push(list.length);
        list.addSet(posixClass(element.name));
      }
    }
    return list;
  }

  addSet(set: CharSet): this {
    for (const [first, last] of set.ranges()) this.add(first, last - first + 1, 1);
    return this;
  }

  addRepeat(character: number, count: number): void {
    if (count > 0) this.add(character, count, 0);
  }

  at(index: number): number {
    const stretch = this.stretches.findLast((each) => each.index <= index) ?? this.stretches[0];
    return stretch.first + stretch.step * (index - stretch.index);
  }

  /** The last place of `character` before `end`, or -1. */
  lastIndexOf(character: number, end: number): number {
    const places = this.stretches.map(({ first, length, step, index }) => {
      const last = Math.min(index + length, end) - 1;
      const place = step === 0 ? (character === first ? last : -1) : index + character - first;
      return place >= index && place <= last ? place : -1;
    });
    return places.findLast((place) => place >= 0) ?? -1;
  }

  get members(): CharSet {
    return CharSet.fromRanges(this.stretches.map(({ first, length, step }) => [first, first + step * (length - 1)]));
  }

  private add(first: number, length: number, step: number): void {
    this.stretches.push({ first, length, step, index: this.length });
    this.length += length;
  }
}
