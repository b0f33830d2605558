// Widens an automaton to all the text, never empty, that is within some cost of what it matched.
// The result is one copy of it for each cost spent so far, so the ordinary engines can run it.
import type { SetIr } from '../ir/ir.js';
import { NOWHERE, Op, type Program } from '../program/program.js';

export interface EditCosts {
  /** Of a character in the text that the pattern lacks. */
  readonly insertion: number;
  /** Of a character of the pattern that the text lacks. */
  readonly deletion: number;
  readonly substitution: number;
}

export interface Edits {
  readonly budget: number;
  readonly costs: EditCosts;
  /** What may be inserted or substituted. */
  readonly anyCharacter: SetIr;
}

interface Place {
  readonly at: number;
  readonly spent: number;
  /** Some text has been consumed. */
  readonly started: boolean;
}

/** @param checkSize Is given the number of instructions as it grows. */
export function withEdits(
  original: Program,
  { budget, costs, anyCharacter }: Edits,
  checkSize: (count: number) => void,
): Program {
  const code: [op: Op, next: number, arg: number, alt: number][] = [];
  const emit = (op: Op, next: number, arg = 0, alt = 0) => code.push([op, next, arg, alt]) - 1;
  const sets = [...original.sets, anyCharacter];

  // Each place starts as a Split, which is filled in when the place's turn comes.
  const entries = new Map<number, number>();
  const pending: (Place & { entry: number })[] = [];
  const entryOf = (place: Place): number => {
    const key = 2 * (place.spent * original.op.length + place.at) + Number(place.started);
    const entry = entries.get(key) ?? emit(Op.Split, NOWHERE);
    if (!entries.has(key)) pending.push({ ...place, entry });
    entries.set(key, entry);
    return entry;
  };

  /** The ways on from a place, in order of priority. */
  const waysFrom = ({ at, spent, started }: Place): number[] => {
    const [op, next, arg, alt] = [original.op[at], original.next[at], original.arg[at], original.alt[at]];
    const free = (target: number) => entryOf({ at: target, spent, started });
    const paying = (cost: number, way: (spent: number) => number) =>
      spent + cost <= budget ? [way(spent + cost)] : [];
    const consuming = (set: number, target: number) => (spent: number) =>
      emit(Op.Step, entryOf({ at: target, spent, started: true }), set);
    if (op === Op.Split) return [free(next), free(alt)];

    const insertion = paying(costs.insertion, consuming(sets.length - 1, at));
    if (op === Op.Match) return [...(started ? [emit(op, NOWHERE, arg)] : []), ...insertion];
    // An extra character at a group's end belongs to the group.
    if (op === Op.Save) return [...(arg % 2 === 1 ? insertion : []), emit(op, free(next), arg)];
    if (op === Op.Assert) return [emit(op, free(next), arg), ...insertion];
    return [
      consuming(arg, next)(spent),
      ...paying(costs.substitution, consuming(sets.length - 1, next)),
      ...insertion,
      ...paying(costs.deletion, (spent) => entryOf({ at: next, spent, started })),
    ];
  };

  const entry = entryOf({ at: original.entry, spent: 0, started: false });
  for (const place of pending) {
    // A Split whose two ways are itself leads nowhere.
    const [first = place.entry, ...others] = waysFrom(place);
    const rest = others.length === 0 ? first : others.reduceRight((later, way) => emit(Op.Split, way, 0, later));
    code[place.entry] = [Op.Split, first, 0, rest];
    checkSize(code.length);
  }
  const column = (index: number) => Int32Array.from(code, (instruction) => instruction[index]);
  return { ...original, op: Uint8Array.from(column(0)), next: column(1), arg: column(2), alt: column(3), entry, sets };
}
