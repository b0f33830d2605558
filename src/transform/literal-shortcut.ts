// Replaces a scope that is one plain string by a fixed text, with no engine and no step for each match outside the kernel.
import { type Sink, type Stage, writeAll } from '../base/sink.js';
import { encodeCodePoint, INVALID, isSurrogate } from '../base/utf8.js';
import { BLOCK, MAX_NEEDLE, MAX_REPLACEMENT } from '../kernels/assembly/literal-layout.js';
import { LiteralKernel, type LiteralRule } from '../kernels/literal-kernel.js';
import type { Ir } from '../regex/ir/ir.js';
import { ByteOdds, SAMPLE_SIZE } from '../regex/prefilter/byte-odds.js';
import { CharSet } from '../regex/unicode/char-set.js';

/** The kernel is started by the first write of this size. */
const WORTH_LOADING = 4096;

export function literalShortcut(
  root: Ir,
  replacement: Uint8Array,
  { onceUntil, kernelFrom = WORTH_LOADING }: { onceUntil?: number; kernelFrom?: number } = {},
): Stage | undefined {
  const needle = asLiteral(root);
  if (!needle?.length || needle.length > MAX_NEEDLE || replacement.length > MAX_REPLACEMENT) return undefined;
  return (next) => new LiteralReplacer({ needle, replacement, onceUntil }, next, kernelFrom);
}

function asLiteral(ir: Ir): Uint8Array | undefined {
  const items = ir.kind === 'sequence' ? ir.items : [ir];
  const codePoints = items.flatMap((item) =>
    item.kind === 'set' && !item.bytes && item.set.first === item.set.last ? item.set.first : [],
  );
  if (codePoints.length < items.length || codePoints.includes(INVALID) || codePoints.some(isSurrogate))
    return undefined;
  return Uint8Array.from(codePoints.flatMap(encodeCodePoint));
}

class LiteralReplacer implements Sink {
  private kernel: LiteralKernel | undefined;
  /** The input so far ends in this many of the needle's first bytes, which are held back. */
  private held = 0;

  /** A match has been replaced, and the rule's `onceUntil` has not come since. */
  private skipping = false;

  constructor(
    private readonly rule: LiteralRule,
    private readonly next: Sink,
    private kernelFrom: number,
  ) {}

  write(bytes: Uint8Array, from: number, to: number): void {
    if (to - from >= this.kernelFrom) this.loadKernel(bytes.subarray(from, Math.min(to, from + SAMPLE_SIZE)));
    for (let start = this.skip(bytes, from, to); start < to; ) {
      const end = Math.min(start + BLOCK, to);
      const rest =
        this.kernel?.replace(this.held, bytes, start, end, this.next) ??
        this.replaceOneByOne(bytes.subarray(start, end));
      if (this.kernel) this.skipping = this.kernel.stillSkipping;
      this.held = this.needleStartAtEndOf(rest);
      this.next.write(rest, 0, rest.length - this.held);
      start = this.skip(bytes, end, to);
    }
  }

  readBuffer(): Uint8Array | undefined {
    return this.kernel?.input;
  }

  end(): void {
    this.next.write(this.rule.needle, 0, this.held);
    this.held = 0;
    this.skipping = false;
    this.next.end();
  }

  private loadKernel(sample: Uint8Array): void {
    const odds = new ByteOdds(sample);
    const oddsAt = Array.from(this.rule.needle, (byte) => odds.ofSet(CharSet.range(byte, byte)));
    const [rarest, second = rarest, third = rarest] = [...oddsAt.keys()].sort((a, b) => oddsAt[a] - oddsAt[b]);
    this.kernel = LiteralKernel.load(this.rule, [rarest, second, third]);
    this.kernelFrom = Infinity;
  }

  /** The kernel's scalar twin. */
  private replaceOneByOne(bytes: Uint8Array): Uint8Array {
    const { next } = this;
    const { needle, replacement, onceUntil } = this.rule;
    const text = Buffer.concat([needle.subarray(0, this.held), bytes]);
    let done = 0;
    for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, done)) {
      next.write(text, done, at);
      writeAll(next, replacement);
      this.skipping = onceUntil !== undefined;
      done = this.skip(text, at + needle.length, text.length);
    }
    return text.subarray(done);
  }

  /** Passes on the text in which no match counts, and returns the offset after it. */
  private skip(bytes: Uint8Array, from: number, to: number): number {
    const { onceUntil } = this.rule;
    if (!this.skipping || onceUntil === undefined) return from;
    const found = bytes.subarray(0, to).indexOf(onceUntil, from);
    this.skipping = found < 0;
    const end = this.skipping ? to : found;
    this.next.write(bytes, from, end);
    return end;
  }

  private needleStartAtEndOf(text: Uint8Array): number {
    const { needle } = this.rule;
    let length = Math.min(needle.length - 1, text.length);
    for (let matched = 0; matched < length; ) {
      if (text[text.length - length + matched] === needle[matched]) matched++;
      else [length, matched] = [length - 1, 0];
    }
    return length;
  }
}
