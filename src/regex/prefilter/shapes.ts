// Describes how the matches of a pattern can begin, byte by byte.
import { INVALID } from '../../base/utf8.js';
import type { Ir, RepeatIr, SetIr } from '../ir/ir.js';
import { bytesByOffset, leadBytes, MULTIBYTE_PLANES } from '../unicode/byte-sets.js';
import { CharSet } from '../unicode/char-set.js';

/** The bytes that can stand at each offset. */
export type Shape = readonly CharSet[];

/** A shape, and whether it accounts for all that has been matched so far, so that what follows can extend it. */
interface Draft {
  readonly shape: Shape;
  readonly open: boolean;
}

/** Past this many open drafts, they are closed rather than multiplied further. */
const MAX_OPEN = 24;
/** A repeat with more optional rounds than this is not spelled out. */
const MAX_OPTIONAL_ROUNDS = 3;
/** Nested repeats multiply the work, so it is capped. */
const MAX_STEPS = 200_000;

/** Every match of `items` in sequence begins with text of one of the returned shapes, of at most `width` bytes. */
export function shapesOf(items: readonly Ir[], width: number): Shape[] {
  return new Sketch(width).extend([{ shape: [], open: true }], { kind: 'sequence', items }).map(({ shape }) => shape);
}

const isOpen = ({ open }: Draft): boolean => open;
const close = (drafts: readonly Draft[]): Draft[] => drafts.map(({ shape }) => ({ shape, open: false }));

class Sketch {
  private steps = 0;

  constructor(private readonly width: number) {}

  extend(drafts: readonly Draft[], ir: Ir): readonly Draft[] {
    const open = drafts.filter(isOpen);
    if (open.length === 0) return drafts;
    this.steps += drafts.length;
    if (this.steps > MAX_STEPS || (open.length > MAX_OPEN && ir.kind !== 'set')) return close(drafts);
    return [...drafts.filter((draft) => !draft.open), ...this.extendOpen(open, ir)];
  }

  private extendOpen(drafts: readonly Draft[], ir: Ir): readonly Draft[] {
    switch (ir.kind) {
      case 'set': {
        const endings = draftsOfSet(ir);
        if (drafts.length > MAX_OPEN && endings.length > 1) return close(drafts);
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
    for (let at = 0; at < items.length && drafts.some(isOpen); at++) drafts = this.extend(drafts, items[at]);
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
    const shape = [...start, ...ending.shape].slice(0, this.width);
    return { shape, open: ending.open && shape.length < this.width };
  }
}

const knownSets = new WeakMap<CharSet, Draft[]>();

/** The shortest members are spelled out. The others are rare, as a rule, and are known by their first byte alone. */
function draftsOfSet({ set, bytes }: SetIr): Draft[] {
  if (set.isEmpty) return [];
  if (bytes || set.last < 0x80) return [{ shape: [set], open: true }];
  const known = knownSets.get(set);
  if (known) return known;

  const ascii = set.intersect(CharSet.ASCII);
  const planes = set.has(INVALID) || !ascii.isEmpty ? [ascii] : MULTIBYTE_PLANES.map((plane) => set.intersect(plane));
  const shortest = planes.find((part) => !part.isEmpty) ?? CharSet.EMPTY;
  const others = set.intersect(CharSet.range(shortest.last + 1, INVALID));
  const drafts = [
    ...(shortest.isEmpty ? [] : [{ shape: bytesByOffset(shortest), open: true }]),
    ...(others.isEmpty ? [] : [{ shape: [leadBytes(others)], open: false }]),
  ];
  knownSets.set(set, drafts);
  return drafts;
}
