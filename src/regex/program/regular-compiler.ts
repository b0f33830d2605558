// Compiles the regular part of the language to a Thompson automaton.
// Each node is compiled knowing what follows it, so the program needs no jumps.
import { PatternError } from '../../base/errors.js';
import { canBeEmpty } from '../ir/facts.js';
import type { AssertionIr, Ir, IrOf, Pattern, RepeatIr, SetIr } from '../ir/ir.js';
import { Interner, keyOf } from './interner.js';
import { INSTRUCTION_BYTES, NOWHERE, Op, type Program } from './program.js';

export interface CompileOptions {
  readonly sizeLimit: number;
  /** Record where groups match. */
  readonly captures: boolean;
  /** Match from the end to the start. */
  readonly backward?: boolean;
}

export function countGroups(patterns: readonly Pattern[]): number {
  return patterns.reduce((most, { groupNames }) => Math.max(most, groupNames.length), 1);
}

export function checkSize(instructions: number, sizeLimit: number, { source }: Pattern): void {
  if (instructions * INSTRUCTION_BYTES <= sizeLimit) return;
  const message = `the compiled pattern passes the size limit of ${sizeLimit} bytes; use smaller counts or raise --size-limit`;
  throw new PatternError('size-limit', message, source);
}

export class RegularCompiler {
  protected readonly op: Op[] = [];
  protected readonly next: number[] = [];
  protected readonly arg: number[] = [];
  protected readonly alt: number[] = [];
  protected readonly slotCount: number;
  protected backward: boolean;
  protected pattern: Pattern;
  private readonly sets = new Interner<SetIr>(({ set, bytes }) => `${bytes}${keyOf(set)}`);
  private readonly assertions = new Interner<AssertionIr>(
    ({ before, after, truth }) => `${truth};${keyOf(before)};${keyOf(after)}`,
  );

  /** Only one pattern matches at a time, so they all number their groups from 1 and share the slots. */
  constructor(
    private readonly patterns: readonly Pattern[],
    protected readonly options: CompileOptions,
  ) {
    this.slotCount = 2 * countGroups(patterns);
    this.backward = options.backward ?? false;
    this.pattern = patterns[0];
  }

  build(): Program {
    const entries = this.patterns.map((pattern, index) => {
      this.pattern = pattern;
      return this.compilePattern(this.emit(Op.Match, NOWHERE, index));
    });
    const entry = entries.reduceRight((others, first) => this.split(first, others));
    return {
      op: new Uint8Array(this.op),
      next: new Int32Array(this.next),
      arg: new Int32Array(this.arg),
      alt: new Int32Array(this.alt),
      entry,
      sets: this.sets.items,
      assertions: this.assertions.items,
      runs: [],
      memos: [],
      memoKeys: 0,
      slotCount: this.slotCount,
      registerCount: this.slotCount,
    };
  }

  protected compilePattern(next: number): number {
    return this.compile(this.pattern.root, next);
  }

  /** Returns where to start so as to match `ir` and go on at `next`. */
  protected compile(ir: Ir, next: number): number {
    switch (ir.kind) {
      case 'set':
        return this.emit(Op.Step, next, this.setIndex(ir), this.backward ? 1 : 0);
      case 'assertion':
        return this.emit(Op.Assert, next, this.assertions.indexOf(ir));
      case 'sequence': {
        let entry = next;
        for (let { items } = ir, done = 0; done < items.length; done++)
          entry = this.compile(items[this.backward ? done : items.length - 1 - done], entry);
        return entry;
      }
      case 'choice':
        return ir.items
          .map((item) => this.compile(item, next))
          .reduceRight((others, first) => this.split(first, others));
      case 'repeat':
        return this.repeat(ir, next);
      case 'capture':
        return this.capture(ir, next);
      default:
        throw new Error(`an automaton cannot run ${ir.kind}`);
    }
  }

  protected capture({ index, item }: IrOf<'capture'>, next: number): number {
    if (!this.options.captures) return this.compile(item, next);
    const [first, last] = this.backward ? [2 * index + 1, 2 * index] : [2 * index, 2 * index + 1];
    return this.emit(Op.Save, this.compile(item, this.emit(Op.Save, next, last)), first);
  }

  protected repeat(ir: RepeatIr, next: number): number {
    const { item, min, max, greedy } = ir;
    let entry = next;
    if (max === Infinity) entry = this.loop(ir, next);
    else for (let count = min; count < max; count++) entry = this.choose(greedy, this.compile(item, entry), next);

    for (let copies = max === Infinity ? min - 1 : min; copies > 0; copies--) {
      const following = entry;
      entry = this.compile(item, following);
      if (entry === following) break;
    }
    return entry;
  }

  /** Compiles `item*`, or `item+` if `min` is not 0. */
  protected loop({ item, min, greedy }: RepeatIr, next: number): number {
    const again = this.emit(Op.Split, NOWHERE);
    const body = this.compile(item, again);
    this.patchChoice(again, greedy, body, next);
    if (min > 0) return body;
    // As `(?:item+)?`, a first round that is empty can still leave the loop with its own priority.
    return canBeEmpty(item) ? this.choose(greedy, body, next) : again;
  }

  protected split(first: number, second: number): number {
    return this.emit(Op.Split, first, 0, second);
  }

  protected choose(greedy: boolean, more: number, done: number): number {
    return greedy ? this.split(more, done) : this.split(done, more);
  }

  protected patchChoice(split: number, greedy: boolean, more: number, done: number): void {
    this.next[split] = greedy ? more : done;
    this.alt[split] = greedy ? done : more;
  }

  protected setIndex(set: SetIr): number {
    return this.sets.indexOf(set);
  }

  protected emit(op: Op, next: number, arg = 0, alt = 0): number {
    checkSize(this.op.length + 1, this.options.sizeLimit, this.pattern);
    this.next.push(next);
    this.arg.push(arg);
    this.alt.push(alt);
    return this.op.push(op) - 1;
  }
}
