// Looks a few instructions down a path without taking it, to tell whether a choice could ever be gone back on.
import { Op, type Program } from '../../program/program.js';
import type { Haystack } from '../../search.js';
import { FAILED, matchAgain, type TextReader } from './text-reader.js';

/** A prospect that is not one of these is the Cut or the Match that the path is sure to reach. */
export const enum Prospect {
  Doomed = -1,
  Unknown = -2,
}

/** How many instructions and bytes one look may take. */
const RANGE = 48;
/** After this many looks in a row have told nothing about a choice, only one in this many is made. */
const PATIENCE = 16;
/** What the path would have changed by now is a set of bits: this one for a Mark, and the others for groups. */
const MARKED = 1;
const bitOfGroup = (group: number): number => 2 << (group % 30);

export class Scout {
  private range = 0;
  private readonly fruitlessLooks: Int32Array;

  constructor(
    private readonly program: Program,
    private readonly reader: TextReader,
    private readonly registers: Int32Array,
  ) {
    this.fruitlessLooks = new Int32Array(program.op.length);
  }

  /** Whether the very first instruction of a Split's first way fails. */
  firstWayFails(haystack: Haystack, split: number, position: number): boolean {
    this.range = 1;
    return this.follow(haystack, this.program.next[split], position, 0) === Prospect.Doomed;
  }

  prospectOfSecondWay(haystack: Haystack, split: number, position: number): number {
    const fruitless = this.fruitlessLooks[split]++;
    if (fruitless > PATIENCE && fruitless % PATIENCE !== 0) return Prospect.Unknown;
    this.range = RANGE;
    const prospect = this.follow(haystack, this.program.alt[split], position, 0);
    if (prospect !== Prospect.Unknown) this.fruitlessLooks[split] = 0;
    return prospect;
  }

  private follow(haystack: Haystack, entry: number, from: number, changedBefore: number): number {
    const { op, next, arg, alt } = this.program;
    let position = from;
    let changed = changedBefore;
    for (let at = entry; this.range-- > 0; ) {
      let following = next[at];
      switch (op[at]) {
        case Op.Step:
          position =
            alt[at] === 0
              ? this.reader.stepForward(haystack, position, arg[at])
              : this.reader.stepBackward(haystack, position, arg[at]);
          break;
        case Op.Assert:
          position = this.reader.assert(haystack, position, arg[at]);
          break;
        case Op.Split: {
          const first = this.follow(haystack, following, position, changed);
          if (first !== Prospect.Doomed) return first;
          following = alt[at];
          break;
        }
        case Op.Run:
          return this.followRun(haystack, at, position, changed);
        case Op.Backreference: {
          const start = this.registers[2 * arg[at]];
          const end = this.registers[2 * arg[at] + 1];
          if (changed & bitOfGroup(arg[at]) || end - start > RANGE) return Prospect.Unknown;
          position = matchAgain(haystack, position, start, end, alt[at]);
          break;
        }
        case Op.Save:
          changed |= bitOfGroup(arg[at] >> 1);
          break;
        case Op.Close:
          changed |= bitOfGroup(arg[at]);
          break;
        case Op.Mark:
          changed |= MARKED;
          break;
        case Op.Memo:
          break;
        case Op.Cut:
        case Op.Match:
          return changed & MARKED ? Prospect.Unknown : at;
        default:
          return Prospect.Unknown;
      }
      if (position < 0) return position === FAILED ? Prospect.Doomed : Prospect.Unknown;
      at = following;
    }
    return Prospect.Unknown;
  }

  /** A run is doomed if what follows it is, wherever it may end. */
  private followRun(haystack: Haystack, at: number, from: number, changed: number): number {
    const { next, arg, alt, runs } = this.program;
    const { min, max } = runs[alt[at]];
    let position = from;
    for (let taken = 0; taken <= max && position !== FAILED; taken++) {
      if (position < 0 || this.range-- <= 0) return Prospect.Unknown;
      if (taken >= min && this.follow(haystack, next[at], position, changed) !== Prospect.Doomed)
        return Prospect.Unknown;
      position = this.reader.stepForward(haystack, position, arg[at]);
    }
    return Prospect.Doomed;
  }
}
