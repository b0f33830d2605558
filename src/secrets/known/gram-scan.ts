// Emits the prefilter's scan: a Bloom filter of grams, tried at each position, and a vector search for escapes.
import type { FunctionBuilder, Variable } from '../../wasm/function-builder.js';
import { reserveMemory } from '../../wasm/memory.js';
import { ModuleBuilder } from '../../wasm/module-builder.js';
import { type I32, type I64, i32 } from '../../wasm/values.js';
import { GRAM, type Grams } from './grams.js';
import { AMPERSAND, BACKSLASH, DOUBLE_QUOTE, ESC, PERCENT, QUOTE } from './reader.js';

export const BLOCK = 1 << 16;

export const enum Sign {
  Head,
  Tail,
  /** An escape or a colour code, which would hide a gram that it stands in. */
  Escape,
}

/** Gives each sign in up to BLOCK bytes as four times its offset plus its kind. The next scan overwrites them. */
export type GramScan = (text: Uint8Array) => Int32Array;

const LANES = 16;
const SIGNS = BLOCK + 4 * LANES;
/** A position can be a head twice over, a tail and an escape. */
const TABLE = SIGNS + 4 * 4 * (BLOCK + LANES);
const FACTORS = [0x9e3779b1, 0x85ebca6b, 0xc2b2ae35, 0x27d4eb2f, 0x165667b1];
const CASE_BITS = 0x20202020;

export function compileGramScan(grams: Grams, stopsAtNonAscii: boolean): GramScan | undefined {
  const { heads, tails, shortHeads, shortWidth } = grams;
  const count = heads.length + tails.length + shortHeads.length;
  // Some bytes for each gram, but no fewer than the fastest cache holds.
  const tableBits = Math.min(24, Math.max(14, Math.ceil(Math.log2(8 * count))));
  const free = TABLE + 2 ** tableBits + LANES;
  const memory = reserveMemory(free + BLOCK);
  if (!memory) return undefined;
  const module = new ModuleBuilder(memory, free);
  const filter = new BloomFilter(tableBits);
  module.function(2, (f, width, sign) => filter.add(f, width, sign), 'add');
  const widths = shortHeads.length > 0 ? [GRAM, shortWidth] : [GRAM];
  module.function(1, (f, end) => emitScan(module, f, filter, { end, widths, stopsAtNonAscii }), 'scan');
  const { add, scan } = module.instantiate();

  const words = new Uint32Array(memory.buffer);
  const addAll = (list: readonly number[], width: number, sign: Sign) => {
    for (const gram of list) {
      words[0] = gram;
      words[1] = gram / 2 ** 32;
      add(width, sign);
    }
  };
  addAll(heads, GRAM, Sign.Head);
  addAll(tails, GRAM, Sign.Tail);
  addAll(shortHeads, shortWidth, Sign.Head);
  return (text) => {
    module.bytes.set(text);
    return new Int32Array(memory.buffer, SIGNS, scan(text.length) / 4);
  };
}

const joined = (low: number, high: number): I64 => i32(low).widen().or(i32(high).widen().shl(32));

/** A gram sets one bit that serves for all kinds of sign, and two for its own kind. */
class BloomFilter {
  constructor(private readonly bits: number) {}

  /** Adds the gram at address 0. */
  add(f: FunctionBuilder, width: I32, sign: I32): void {
    const hash = f.i32(this.hashOf(i32(0).load64(), this.factorFor(width)));
    const set = (of: I32) => {
      const address = of.shr(32 - this.bits);
      f.store(address, address.load32(TABLE).or(i32(1).shl(of)), TABLE);
    };
    set(hash);
    for (const kind of [Sign.Head, Sign.Tail]) f.if(sign.eq(kind), () => this.rehashed(hash, kind).forEach(set));
  }

  /** Shifted, so that the bytes after the gram fall out of the product. */
  factorFor(width: I32): I64 {
    return joined(0x7f4a7c15, FACTORS[0]).shl(i32(8).sub(width).shl(3));
  }

  hashOf(bytes: I64, factor: I64, caseBits = joined(CASE_BITS, CASE_BITS)): I32 {
    return bytes.or(caseBits).mul(factor).shr(32).narrow();
  }

  rehashed(hash: I32, kind: Sign): I32[] {
    return FACTORS.slice(1 + 2 * kind, 3 + 2 * kind).map((factor) => hash.xor(hash.shr(15)).mul(factor));
  }

  has(hash: I32): I32 {
    const word = hash.shr(32 - this.bits).load32(TABLE);
    return word.shr(hash).and(1);
  }
}

interface Scan {
  readonly end: Variable;
  readonly widths: readonly number[];
  readonly stopsAtNonAscii: boolean;
}

function emitScan(module: ModuleBuilder, f: FunctionBuilder, filter: BloomFilter, scan: Scan): void {
  const [at, written, hash, escapes] = [f.i32(0), f.i32(0), f.i32(), f.i32()];
  const factors = scan.widths.map((width) => f.i64(filter.factorFor(i32(width))));
  const caseBits = f.i64(i32(0).load64(module.constant(Buffer.alloc(8, CASE_BITS))));
  const report = (offset: I32, sign: Sign) => {
    f.store(written, offset.shl(2).add(sign), SIGNS);
    written.set(written.add(4));
  };
  const is = (byte: number, offset = 0) => at.load128(offset).eq(module.vector(byte));
  const quotedQuote = is(QUOTE).and(is(DOUBLE_QUOTE, 1).or(is(BACKSLASH, 1)));
  const leads = [BACKSLASH, PERCENT, AMPERSAND, ESC].reduce((some, byte) => some.or(is(byte)), quotedQuote);

  f.while(at.lt(scan.end), () => {
    for (const factor of factors) {
      for (let lane = 0; lane < LANES; lane++) {
        hash.set(filter.hashOf(at.load64(lane), factor, caseBits));
        f.if(filter.has(hash), () => {
          for (const kind of factor === factors[0] ? [Sign.Head, Sign.Tail] : [Sign.Head]) {
            const [first, second] = filter.rehashed(hash, kind).map((each) => filter.has(each));
            f.if(first, () => f.if(second, () => report(at.add(lane), kind)));
          }
        });
      }
    }
    escapes.set((scan.stopsAtNonAscii ? leads.or(at.load128()) : leads).bitmask());
    f.while(escapes, () => {
      report(at.add(escapes.trailingZeros()), Sign.Escape);
      escapes.set(escapes.and(escapes.sub(1)));
    });
    at.set(at.add(LANES));
  });
  f.return(written);
}
