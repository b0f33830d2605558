// Feeds the literal kernel its strings and its input.
import type { Sink } from '../base/sink.js';
import * as layout from './assembly/literal-layout.js';
import { type Kernel, loadKernel } from './load.js';

type Literal = (
  from: number,
  end: number,
  needleLength: number,
  replacementLength: number,
  onceUntil: number,
) => number;

export interface LiteralRule {
  readonly needle: Uint8Array;
  readonly replacement: Uint8Array;
  /** After a match no other counts until this byte, which the needle must lack. */
  readonly onceUntil?: number;
}

export class LiteralKernel {
  /** Text that is put here is not copied again. */
  readonly input: Uint8Array;
  private readonly memory: Uint8Array;
  private readonly registers: Int32Array;

  /** @param probes Three offsets in the needle, best those of its rarest bytes. */
  static load(rule: LiteralRule, probes: readonly number[]): LiteralKernel | undefined {
    const kernel = loadKernel<Literal>('literal', layout.MEMORY_SIZE);
    return kernel && new LiteralKernel(kernel, rule, probes);
  }

  private constructor(
    private readonly kernel: Kernel<Literal>,
    private readonly rule: LiteralRule,
    probes: readonly number[],
  ) {
    this.memory = new Uint8Array(kernel.memory);
    this.registers = new Int32Array(kernel.memory);
    this.input = this.memory.subarray(layout.INPUT, layout.INPUT + layout.BLOCK);
    this.memory.set(rule.needle, layout.NEEDLE);
    this.memory.set(rule.replacement, layout.REPLACEMENT);
    this.registers.set(probes, layout.PROBE_OFFSETS / 4);
  }

  /** The last call's text ended after a match and before `onceUntil`. */
  get stillSkipping(): boolean {
    return this.registers[layout.STILL_SKIPPING / 4] === 1;
  }

  /**
   * Takes the needle's first `held` bytes and then at most BLOCK more. Writes all up to the end of the last match to
   * `next`, and returns the rest.
   */
  replace(held: number, bytes: Uint8Array, from: number, to: number, next: Sink): Uint8Array {
    const { memory } = this;
    const { needle, replacement, onceUntil = layout.EVERY_MATCH } = this.rule;
    if (bytes !== this.input || from > 0) this.input.set(bytes.subarray(from, to));
    memory.copyWithin(layout.INPUT - held, layout.NEEDLE, layout.NEEDLE + held);
    const end = layout.INPUT + to - from;
    for (let done = layout.INPUT - held; ; ) {
      done = this.kernel.run(done, end, needle.length, replacement.length, onceUntil);
      const written = this.registers[layout.WRITE_OFFSET / 4];
      next.write(memory, layout.OUTPUT, layout.OUTPUT + written);
      if (written < layout.OUTPUT_LIMIT || done === end) return memory.subarray(done, end);
    }
  }
}
