// Replaces a scope that is one plain string by a fixed text, with no engine and no step for each match outside the kernel.
import { type Sink, type Stage, writeAll } from '../base/sink.js';
import { encodeCodePoint, INVALID, isSurrogate } from '../base/utf8.js';
import { BLOCK, MAX_NEEDLE, MAX_REPLACEMENT } from '../kernels/assembly/literal-layout.js';
import { LiteralKernel } from '../kernels/literal-kernel.js';
import type { Ir } from '../regex/ir/ir.js';
import { ByteOdds, SAMPLE_SIZE } from '../regex/prefilter/byte-odds.js';
import { CharSet } from '../regex/unicode/char-set.js';

/** The kernel is started by the first write of this size. */
const WORTH_LOADING = 4096;

export function literalShortcut(root: Ir, replacement: Uint8Array, kernelFrom = WORTH_LOADING): Stage | undefined {
  const needle = asLiteral(root);
  if (!needle?.length || needle.length > MAX_NEEDLE || replacement.length > MAX_REPLACEMENT) return undefined;
  return (next) => new LiteralReplacer(needle, replacement, next, kernelFrom);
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

  constructor(
    private readonly needle: Uint8Array,
    private readonly replacement: Uint8Array,
    private readonly next: Sink,
    private kernelFrom: number,
  ) {}

  write(bytes: Uint8Array, from: number, to: number): void {
    if (to - from >= this.kernelFrom) this.loadKernel(bytes.subarray(from, Math.min(to, from + SAMPLE_SIZE)));
    for (let start = from; start < to; start += BLOCK) {
      const end = Math.min(start + BLOCK, to);
      const rest =
        this.kernel?.replace(this.held, bytes, start, end, this.next) ??
        this.replaceOneByOne(bytes.subarray(start, end));
      this.held = this.needleStartAtEndOf(rest);
      this.next.write(rest, 0, rest.length - this.held);
    }
  }

  landing(): Uint8Array | undefined {
    return this.kernel?.input;
  }

  end(): void {
    this.next.write(this.needle, 0, this.held);
    this.held = 0;
    this.next.end();
  }

  private loadKernel(sample: Uint8Array): void {
    const odds = new ByteOdds(sample);
    const oddsAt = Array.from(this.needle, (byte) => odds.ofSet(CharSet.range(byte, byte)));
    const [rarest, second = rarest, third = rarest] = [...oddsAt.keys()].sort((a, b) => oddsAt[a] - oddsAt[b]);
    this.kernel = LiteralKernel.load(this.needle, this.replacement, [rarest, second, third]);
    this.kernelFrom = Infinity;
  }

  /** The kernel's scalar twin. */
  private replaceOneByOne(bytes: Uint8Array): Uint8Array {
    const { needle, next } = this;
    const text = Buffer.concat([needle.subarray(0, this.held), bytes]);
    let done = 0;
    for (let at = text.indexOf(needle); at >= 0; at = text.indexOf(needle, done)) {
      next.write(text, done, at);
      writeAll(next, this.replacement);
      done = at + needle.length;
    }
    return text.subarray(done);
  }

  private needleStartAtEndOf(text: Uint8Array): number {
    const { needle } = this;
    let length = Math.min(needle.length - 1, text.length);
    for (let matched = 0; matched < length; ) {
      if (text[text.length - length + matched] === needle[matched]) matched++;
      else [length, matched] = [length - 1, 0];
    }
    return length;
  }
}
