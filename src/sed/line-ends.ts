// Finds all the delimiters of a window at once. A call to `indexOf` for each would cost more than most scripts do.
import { CHUNK_SIZE } from '../base/batch.js';
import { asBuffer } from '../base/strings.js';
import { reserveMemory } from '../wasm/memory.js';
import { ModuleBuilder } from '../wasm/module-builder.js';

interface Compiled {
  /** A window that begins here is not copied. */
  readonly input: Uint8Array;
  find(window: Uint8Array): Int32Array;
}

const ENDS = CHUNK_SIZE + 64;
const HEAP = ENDS + 4 * CHUNK_SIZE + 16;
const WORTH_COMPILING = 1 << 16;

export class LineEnds {
  private compiled: Compiled | undefined;

  constructor(
    private readonly delimiter: number,
    private untilCompiling = WORTH_COMPILING,
  ) {}

  get input(): Uint8Array | undefined {
    return this.compiled?.input;
  }

  /** Takes at most CHUNK_SIZE bytes. The result is overwritten by the next call. */
  find(window: Uint8Array): Int32Array {
    if (this.untilCompiling >= 0) {
      this.untilCompiling -= window.length;
      if (this.untilCompiling < 0) this.compiled = compile(this.delimiter);
    }
    return this.compiled ? this.compiled.find(window) : this.findOneByOne(window);
  }

  private findOneByOne(window: Uint8Array): Int32Array {
    const [text, ends]: [Buffer, number[]] = [asBuffer(window), []];
    for (let at = text.indexOf(this.delimiter); at >= 0; at = text.indexOf(this.delimiter, at + 1)) ends.push(at);
    return Int32Array.from(ends);
  }
}

function compile(delimiter: number): Compiled | undefined {
  const memory = reserveMemory(HEAP + 64);
  if (!memory) return undefined;
  const module = new ModuleBuilder(memory, HEAP);
  module.function(
    1,
    (f, length) => {
      const [at, written, wanted] = [f.i32(0), f.i32(0), f.v128(module.vector(delimiter))];
      f.while(at.lt(length), () => {
        const lanes = f.i32(at.load128().eq(wanted).bitmask().or(at.load128(16).eq(wanted).bitmask().shl(16)));
        // The first is stored whether or not there is one, which spares most rounds a branch that cannot be foreseen.
        f.loop((again) => {
          f.store(written, at.add(lanes.trailingZeros()), ENDS);
          written.set(written.add(lanes.ne(0).shl(2)));
          lanes.set(lanes.and(lanes.sub(1)));
          f.jumpIf(lanes, again);
        });
        at.set(at.add(32));
      });
      f.return(written.shr(2));
    },
    'find',
  );
  const { find } = module.instantiate();
  return {
    input: module.bytes.subarray(0, CHUNK_SIZE),
    find(window) {
      if (window.buffer !== memory.buffer || window.byteOffset > 0) module.bytes.set(window);
      module.bytes.fill(~delimiter, window.length, window.length + 32);
      return new Int32Array(memory.buffer, ENDS, find(window.length));
    },
  };
}
