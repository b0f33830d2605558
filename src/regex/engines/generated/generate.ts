// Turns a small backtracking program into a JavaScript function, which V8 compiles to machine code.
//
// The function makes one attempt, and gives up if that gets long or meets the end of an unfinished stream. So it needs
// none of the machine's means to suspend or to remember, and can keep its registers in variables.
// Only integers are ever put into the code. A pattern's own text stays in the tables that the function is given.
import { decodeBefore, widthOf } from '../../../base/utf8.js';
import { Op, type Program } from '../../program/program.js';
import { type Found, type Haystack, UNSET } from '../../search.js';
import { FAILED, matchAgain, STARVED, TextReader } from '../backtrack/text-reader.js';

/** The steps and the characters of runs that one attempt may spend. */
export const FUEL = 1024;
export const MATCHED = -1;
export const GAVE_UP = -2;

const MAX_INSTRUCTIONS = 160;
const MAX_REGISTERS = 32;
const UNSUPPORTED: readonly Op[] = [Op.Call, Op.Return, Op.Memo, Op.PreviousMatchEnd];

/** Returns MATCHED, GAVE_UP, or the fuel that it spent in failing. */
export type Attempt = (haystack: Haystack, start: number) => number;

export function generateAttempt(program: Program, found: Found): Attempt | undefined {
  const { op, registerCount } = program;
  if (op.length > MAX_INSTRUCTIONS || registerCount > MAX_REGISTERS || UNSUPPORTED.some((each) => op.includes(each)))
    return undefined;
  const reader = new TextReader(program);
  const generator = new Generator(program, found.slots.length);
  const given = {
    reader,
    sets: reader.table,
    members: reader.table.byByte,
    stack: new Int32Array((FUEL + 1) * generator.frameSize),
    found,
    slots: found.slots,
    matchAgain,
    widthBefore: (bytes: Uint8Array, at: number) => widthOf(decodeBefore(bytes, at)),
  };
  try {
    return new Function(...Object.keys(given), generator.code())(...Object.values(given));
  } catch (error) {
    // Node was started with --disallow-code-generation-from-strings.
    if (error instanceof EvalError) return undefined;
    throw error;
  }
}

/** In the code, `p` is the position, `at` the next instruction, `top` the stack's depth and `r0`.. the registers. */
class Generator {
  /** A choice saves where to go on, the position, a run's shortest end, and every register. */
  readonly frameSize: number;
  private readonly registers: readonly string[];

  constructor(
    private readonly program: Program,
    private readonly slotCount: number,
  ) {
    this.registers = Array.from({ length: program.registerCount }, (_, index) => `r${index}`);
    this.frameSize = 3 + program.registerCount;
  }

  code(): string {
    const { op, entry } = this.program;
    // Programs are compiled from their end, so in reverse most instructions fall through to their next.
    const cases = [...op.keys()].reverse().map((at) => `case ${at}: ${this.instruction(at)}`);
    const retreats = [...op.keys()].filter((at) => op[at] === Op.Run).map((at) => `case ${~at}: ${this.retreat(at)}`);
    return `return function attempt(haystack, start) {
      const { bytes, end, final } = haystack;
      let p = start, at = ${entry}, top = 0, fuel = ${FUEL}, shortest = 0, width = 0, count = 0;
      let ${this.registers.map((register) => `${register} = ${UNSET}`).join(', ')};
      for (;;) {
        switch (at) { ${cases.join('\n')} ${retreats.join('\n')} }
        if (top === 0) return ${FUEL} - fuel;
        top -= ${this.frameSize};
        at = stack[top]; p = stack[top + 1]; shortest = stack[top + 2];
        ${this.registers.map((register, index) => `${register} = stack[top + ${3 + index}];`).join(' ')}
      }
    }`;
  }

  /** `break` fails, and `continue` jumps to `at`. */
  private instruction(at: number): string {
    const [op, next, arg, alt] = [
      this.program.op[at],
      this.program.next[at],
      this.program.arg[at],
      this.program.alt[at],
    ];
    const onward = next === at - 1 ? '' : jump(next);
    switch (op) {
      case Op.Step:
        return (alt === 0 ? step(arg) : moveTo(`reader.stepBackward(haystack, p, ${arg})`)) + onward;
      case Op.Split:
        return this.push(alt) + onward;
      case Op.Assert:
        return this.assertion(arg) + onward;
      case Op.Save:
        return `r${arg} = p; ${onward}`;
      case Op.Match:
        return this.match(arg);
      case Op.Run:
        return this.run(at) + onward;
      case Op.Close:
        return `r${2 * arg} = Math.min(r${alt}, p); r${2 * arg + 1} = Math.max(r${alt}, p); ${onward}`;
      case Op.Clear:
        return `r${arg} = ${UNSET}; ${onward}`;
      case Op.Once:
        return `if (r${arg} !== ${UNSET}) { ${jump(alt)} } r${arg} = p; ${onward}`;
      case Op.LeaveIfEmpty:
        return `if (r${arg} === p) { ${jump(alt)} } ${onward}`;
      case Op.Mark:
        return `r${arg} = p; r${arg + 1} = top; ${onward}`;
      case Op.Cut:
        return `top = r${arg + 1}; ${onward}`;
      case Op.Rewind:
        return `p = r${arg}; ${onward}`;
      case Op.Arrive:
        return `if (r${arg} !== p) break; ${onward}`;
      case Op.Backreference:
        return moveTo(`matchAgain(haystack, p, r${2 * arg}, r${2 * arg + 1}, ${alt})`) + onward;
      case Op.GroupIsSet:
        return `if (r${2 * arg + 1} === ${UNSET}) break; ${onward}`;
      default:
        return 'break;';
    }
  }

  private push(resumeAt: number): string {
    const saved = [resumeAt, 'p', 'shortest', ...this.registers];
    const stores = saved.map((value, index) => `stack[top + ${index}] = ${value};`).join(' ');
    return `if (--fuel < 0) return ${GAVE_UP}; ${stores} top += ${this.frameSize}; `;
  }

  /** Between two ASCII characters, two look-ups pick a bit of the assertion's truth. */
  private assertion(index: number): string {
    const row = (this.program.sets.length + 2 * index) << 8;
    const bit = `2 * members[${row} + bytes[p - 1]] + members[${row + 256} + bytes[p]]`;
    return `if (p > 0 && p < end && (bytes[p - 1] | bytes[p]) < 128) {
      if (((${this.program.assertions[index].truth} >> (${bit})) & 1) === 0) break;
    } else { ${moveTo(`reader.assert(haystack, p, ${index})`)} } `;
  }

  private run(at: number): string {
    const { min, max, possessive } = this.program.runs[this.program.alt[at]];
    const set = this.program.arg[at];
    const takeUpTo = (limit: number) => `for (; count < ${Math.min(limit, FUEL + 1)} && p < end; count++) {
      ${advance(set)}
    } `;
    const giveUp = `fuel -= count; if (fuel < 0 || (p === end && !final && count < ${Math.min(max, FUEL)})) return ${GAVE_UP}; `;
    const check = `${giveUp} if (count < ${min}) break; `;
    if (possessive) return `count = 0; ${takeUpTo(max)} ${check}`;
    return `count = 0; ${takeUpTo(min)} shortest = p; ${takeUpTo(max)} ${check} if (p > shortest) { ${this.push(~at)} } `;
  }

  /** Gives back one character of a run. */
  private retreat(at: number): string {
    const { next, arg, sets } = this.program;
    const width = sets[arg[at]].bytes ? '1' : 'bytes[p - 1] < 128 ? 1 : widthBefore(bytes, p)';
    return `p -= ${width}; if (p > shortest) { ${this.push(~at)} } ${jump(next[at])}`;
  }

  private match(pattern: number): string {
    const groups = this.registers
      .slice(2, this.slotCount)
      .map((register, index) => `slots[${index + 2}] = ${register};`);
    return `slots[0] = Math.min(Math.max(r0, start), p); slots[1] = p; ${groups.join(' ')}
      found.pattern = ${pattern}; return ${MATCHED};`;
  }
}

const jump = (to: number): string => `at = ${to}; continue;`;

/** Stepping by a constant where it can keeps the next byte's address from waiting on this one's look-up. */
const advance = (set: number): string => `width = members[${set << 8} + bytes[p]];
  if (width === 1) p++;
  else if (width === 0 || (width = sets.widthAt(${set}, bytes, p, end)) === 0) break;
  else p += width; `;

const step = (set: number): string => `if (p === end) { if (final) break; return ${GAVE_UP}; } ${advance(set)}`;

/** `call` gives a position, FAILED or STARVED. */
function moveTo(call: string): string {
  return `p = ${call}; if (p === ${FAILED}) break; if (p === ${STARVED}) return ${GAVE_UP}; `;
}
