// Finds the groups of a regular pattern by running all its threads in step. Slow, but linear and in flat memory.
import { codePointOf, decodeAt, decodeBefore, widthOf } from '../../base/utf8.js';
import { holds } from '../ir/assertions.js';
import { Op, type Program } from '../program/program.js';
import { type Found, type Haystack, UNSET } from '../search.js';
import { EDGE } from '../unicode/char-set.js';
import type { GroupFinder } from './engine.js';

interface Thread {
  readonly at: number;
  readonly slots: readonly number[];
}

export class PikeVm implements GroupFinder {
  private readonly visited: Float64Array;
  private visit = 0;

  constructor(
    private readonly program: Program,
    private readonly stepsByByte: boolean,
    private readonly found: Found,
  ) {
    this.visited = new Float64Array(program.op.length);
  }

  findGroups(haystack: Haystack, start: number, end: number): boolean {
    const { op, next, arg, sets, entry, slotCount } = this.program;
    let threads = this.close([{ at: entry, slots: new Array(slotCount).fill(UNSET) }], haystack, start);
    for (let position = start; position < end; ) {
      const decoded = decodeAt(haystack.bytes, position, haystack.end);
      const character = this.stepsByByte ? haystack.bytes[position] : codePointOf(decoded);
      position += this.stepsByByte ? 1 : widthOf(decoded);
      const stepped: Thread[] = [];
      for (const { at, slots } of threads) {
        if (op[at] === Op.Step && sets[arg[at]].set.has(character)) stepped.push({ at: next[at], slots });
      }
      threads = this.close(stepped, haystack, position);
    }
    const winner = threads.find(({ at }) => op[at] === Op.Match);
    if (winner) this.found.slots.set(winner.slots);
    return winner !== undefined;
  }

  /** Follows each thread to the instructions that wait for a character. The first to reach one keeps it. */
  private close(threads: Thread[], haystack: Haystack, position: number): Thread[] {
    const { op, next, arg, alt, assertions } = this.program;
    const visit = ++this.visit;
    const pending = threads.reverse();
    const reached: Thread[] = [];
    for (let thread = pending.pop(); thread; thread = pending.pop()) {
      const { at, slots } = thread;
      if (this.visited[at] === visit) continue;
      this.visited[at] = visit;
      if (op[at] === Op.Split) pending.push({ at: alt[at], slots }, { at: next[at], slots });
      else if (op[at] === Op.Save) pending.push({ at: next[at], slots: slots.with(arg[at], position) });
      else if (op[at] !== Op.Assert) reached.push(thread);
      else if (holds(assertions[arg[at]], characterBefore(haystack, position), characterAt(haystack, position))) {
        pending.push({ at: next[at], slots });
      }
    }
    return reached;
  }
}

function characterBefore({ bytes }: Haystack, at: number): number {
  return at === 0 ? EDGE : codePointOf(decodeBefore(bytes, at));
}

function characterAt({ bytes, end, following }: Haystack, at: number): number {
  return at === end ? following : codePointOf(decodeAt(bytes, at, end));
}
