// Puts functions and data together as a running WebAssembly module. Every function takes and returns i32.
import { FunctionBuilder, type Variable } from './function-builder.js';
import { bytes, type Code, codeOf, I32, type Int, i32, unsigned, type V128 } from './values.js';

export type Callable = (...args: Int[]) => I32;
export type Exported = (...args: number[]) => number;

const enum Section {
  Types = 1,
  Imports = 2,
  Functions = 3,
  Exports = 7,
  Code = 10,
}

const HEADER = bytes(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0);
/** The type of a function is its number of parameters. */
const MAX_PARAMETERS = 8;
const ALIGNMENT = 16;

const list = (items: readonly Code[]): Code => unsigned(items.length) + items.join('');
const sized = (code: Code): Code => unsigned(code.length) + code;

function callTo(index: number): Callable {
  return (...args) => new I32(args.map(codeOf).join('') + bytes(0x10) + unsigned(index));
}

export class ModuleBuilder {
  readonly bytes: Uint8Array;
  private readonly imports: Exported[] = [];
  private readonly functions: { builder: FunctionBuilder; exportedAs: string | undefined }[] = [];
  private readonly constants = new Map<string, number>();

  /** @param free The address from which on the memory is this builder's to give out. */
  constructor(
    readonly memory: WebAssembly.Memory,
    private free: number,
  ) {
    this.bytes = new Uint8Array(memory.buffer);
  }

  /** The address of `size` bytes of zeros. */
  allocate(size: number): number {
    const address = this.free;
    this.free += Math.ceil(size / ALIGNMENT) * ALIGNMENT;
    if (this.free > this.bytes.length) throw new Error('the compiled loop has outgrown its memory');
    return address;
  }

  /** The address of a copy of `data`. Equal data is stored once. */
  constant(data: ArrayLike<number>): number {
    const key = Buffer.from(data as Uint8Array).toString('latin1');
    const address = this.constants.get(key) ?? this.allocate(data.length);
    this.constants.set(key, address);
    this.bytes.set(data, address);
    return address;
  }

  /** Loaded from memory, since V8 builds a constant vector anew each time that it is used. */
  vector(lanes: number | ArrayLike<number>): V128 {
    return i32(0).load128(this.constant(typeof lanes === 'number' ? new Uint8Array(16).fill(lanes) : lanes));
  }

  import(callback: Exported): Callable {
    return callTo(this.imports.push(callback) - 1);
  }

  /** Imports are numbered first, so they must all come before this. */
  function(
    parameterCount: number,
    body: (f: FunctionBuilder, ...parameters: Variable[]) => void,
    exportedAs?: string,
  ): Callable {
    const builder = new FunctionBuilder(parameterCount);
    const index = this.imports.length + this.functions.push({ builder, exportedAs }) - 1;
    body(builder, ...builder.parameters);
    return callTo(index);
  }

  instantiate(): Record<string, Exported> {
    const { imports, functions, memory } = this;
    const typeOf = (count: number) => bytes(0x60) + sized(bytes(I32.type).repeat(count)) + sized(bytes(I32.type));
    const fromHost = (name: string, ...description: number[]) => sized('host') + sized(name) + bytes(...description);
    const imported = imports.map((callback, index) => fromHost(`${index}`, 0, callback.length));
    const exported = functions.flatMap(({ exportedAs }, index) =>
      exportedAs ? sized(exportedAs) + bytes(0) + unsigned(imports.length + index) : [],
    );
    const sections: [Section, Code[]][] = [
      [Section.Types, Array.from({ length: MAX_PARAMETERS + 1 }, (_, count) => typeOf(count))],
      [Section.Imports, [fromHost('memory', 2, 0, 0), ...imported]],
      [Section.Functions, functions.map(({ builder }) => bytes(builder.parameters.length))],
      [Section.Exports, exported],
      [Section.Code, functions.map(({ builder }) => sized(builder.finish()))],
    ];
    const binary = Buffer.from(
      HEADER + sections.map(([id, items]) => bytes(id) + sized(list(items))).join(''),
      'latin1',
    );
    const host = { memory, ...Object.fromEntries(imports.entries()) };
    return new WebAssembly.Instance(new WebAssembly.Module(binary), { host }).exports as Record<string, Exported>;
  }
}
