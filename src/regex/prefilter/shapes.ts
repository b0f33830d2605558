// Describes how the matches of a pattern can begin, byte by byte.
import type { Ir, RepeatIr, SetIr } from '../ir/ir.js';
import { leadBytes } from '../unicode/byte-sets.js';
import { CharSet } from '../unicode/char-set.js';
import type { Draft, Shape, Speller } from './spelling.js';

/** Every match begins with text of one of the shapes, unless one of `rareBytes` lies within its first `rareReach`. */
export interface Beginnings {
  readonly shapes: readonly Shape[];
  readonly rareBytes: CharSet;
  readonly rareReach: number;
}

/** Past this many open drafts, they are closed rather than multiplied further. */
const MAX_OPEN = 24;
/** A repeat with more optional rounds than this is not spelled out. */
const MAX_OPTIONAL_ROUNDS = 3;
/** Nested repeats multiply the work, so it is capped. */
const MAX_STEPS = 200_000;

/** Of `items` in sequence, with shapes of at most `width` bytes. */
export function beginningsOf(items: readonly Ir[], width: number, spell: Speller): Beginnings {
  const sketch = new Sketch(width, spell);
  const shapes = sketch.extend([{ shape: [], open: true }], { kind: 'sequence', items }).map(({ shape }) => shape);
  return { shapes, rareBytes: sketch.rareBytes, rareReach: sketch.rareReach };
}

const byFirstByte: Speller = ({ set, bytes }) => ({
  drafts: set.isEmpty ? [] : [{ shape: [bytes ? set : leadBytes(set)], open: false }],
  rareBytes: CharSet.EMPTY,
  rareReach: 0,
});

export function firstBytesOf(roots: readonly Ir[]): CharSet {
  const firsts = roots
    .flatMap((root) => beginningsOf([root], 1, byFirstByte).shapes)
    .map(([first]) => first ?? CharSet.BYTES);
  return CharSet.union([...new Set(firsts)]);
}

const isAsciiStep = (ir: Ir | undefined): ir is SetIr => ir?.kind === 'set' && !ir.set.isEmpty && ir.set.last < 0x80;
const isOpen = ({ open }: Draft): boolean => open;
const close = (drafts: readonly Draft[]): Draft[] => drafts.map(({ shape }) => ({ shape, open: false }));

class Sketch {
  rareBytes = CharSet.EMPTY;
  rareReach = 0;
  private steps = 0;

  constructor(
    private readonly width: number,
    private readonly spell: Speller,
  ) {}

  extend(drafts: readonly Draft[], ir: Ir): readonly Draft[] {
    const open = drafts.every(isOpen) ? drafts : drafts.filter(isOpen);
    if (open.length === 0) return drafts;
    this.steps += drafts.length;
    if (this.steps > MAX_STEPS || (open.length > MAX_OPEN && ir.kind !== 'set')) return close(drafts);
    const extended = this.extendOpen(open, ir);
    return open === drafts ? extended : drafts.filter((draft) => !draft.open).concat(extended);
  }

  private extendOpen(drafts: readonly Draft[], ir: Ir): readonly Draft[] {
    switch (ir.kind) {
      case 'set': {
        const { drafts: plain, openings = plain, rareBytes, rareReach } = this.spell(ir);
        const endings = drafts.length === 1 && drafts[0].shape.length === 0 ? openings : plain;
        if (drafts.length > MAX_OPEN && endings.length > 1) return close(drafts);
        if (!rareBytes.isEmpty) {
          this.rareBytes = this.rareBytes.union(rareBytes);
          this.rareReach = Math.max(this.rareReach, ...drafts.map(({ shape }) => shape.length + rareReach));
        }
        if (endings.length === 1) return drafts.map(({ shape }) => this.join(shape, endings[0]));
        return drafts.flatMap(({ shape }) => endings.map((ending) => this.join(shape, ending)));
      }
      case 'sequence':
        return this.sequence(drafts, ir.items);
      case 'choice':
        return ir.items.flatMap((item) => this.extend(drafts, item));
      case 'repeat':
        return this.repeat(drafts, ir);
      case 'capture':
      case 'atomic':
      case 'intersection':
        return this.extend(drafts, ir.item);
      case 'backreference':
      case 'call':
      case 'conditional':
        return close(drafts);
      default:
        return drafts;
    }
  }

  private sequence(start: readonly Draft[], items: readonly Ir[]): readonly Draft[] {
    let drafts = start;
    for (let at = 0; at < items.length && drafts.some(isOpen); ) {
      // Most of a large pattern is plain text, which can be joined in one go.
      const plain: CharSet[] = [];
      for (let item = items[at]; plain.length < this.width && isAsciiStep(item); item = items[++at])
        plain.push(item.set);
      const ending = { shape: plain, open: true };
      if (plain.length === 0) drafts = this.extend(drafts, items[at++]);
      else drafts = drafts.map((draft) => (draft.open ? this.join(draft.shape, ending) : draft));
    }
    return drafts;
  }

  private repeat(start: readonly Draft[], { item, min, max }: RepeatIr): readonly Draft[] {
    let drafts = start;
    for (let round = 0; round < Math.min(min, this.width); round++) drafts = this.extend(drafts, item);
    if (min > this.width) return close(drafts);

    const all = [...drafts];
    const spelledOut = max - min <= MAX_OPTIONAL_ROUNDS;
    for (let round = 0; round < (spelledOut ? max - min : 1); round++) {
      drafts = this.extend(drafts.filter(isOpen), item);
      for (const draft of spelledOut ? drafts : close(drafts)) all.push(draft);
    }
    return all;
  }

  private join(start: Shape, ending: Draft): Draft {
    const whole = start.length === 0 ? ending.shape : start.concat(ending.shape);
    const shape = whole.length > this.width ? whole.slice(0, this.width) : whole;
    return { shape, open: ending.open && shape.length < this.width };
  }
}
