// Writes the body of a WebAssembly function: variables, stores and structured control flow.
import { access, bytes, type Code, codeOf, I32, I64, type Int, i32, simd, unsigned, V128 } from './values.js';

type Value = I32 | I64 | V128;

export type Variable<Type extends Value = I32> = Type & { set(value: Type extends I32 ? Int : Type): void };

/** Jumping to a block's label leaves the block. Jumping to a loop's starts it again. */
export type Label = { readonly depth: number };

const NO_RESULT = 0x40;

const codeOfValue = (value: Value | number): Code => (typeof value === 'number' ? codeOf(value) : value.code);

export class FunctionBuilder {
  private code: Code = '';
  private readonly localTypes: number[] = [];
  private depth = 0;
  /** Every parameter is an i32. */
  readonly parameters: readonly Variable[];

  constructor(parameterCount: number) {
    this.parameters = Array.from({ length: parameterCount }, () => this.i32());
  }

  i32(initial?: Int): Variable {
    return this.variable(I32, initial === undefined ? undefined : i32(initial));
  }

  i64(initial?: I64): Variable<I64> {
    return this.variable(I64, initial);
  }

  v128(initial?: V128): Variable<V128> {
    return this.variable(V128, initial);
  }

  store(address: Int, value: Value | number, offset = 0): void {
    const opcode = value instanceof V128 ? simd(0x0b) : bytes(value instanceof I64 ? 0x37 : 0x36);
    this.code += codeOf(address) + codeOfValue(value) + opcode + access(offset);
  }

  block(body: (exit: Label) => void): void {
    body(this.open(bytes(0x02)));
    this.close();
  }

  /** Ends when its body does. */
  loop(body: (again: Label) => void): void {
    body(this.open(bytes(0x03)));
    this.close();
  }

  /** Goes round until `body` jumps to `exit`. */
  repeat(body: (exit: Label, again: Label) => void): void {
    this.block((exit) =>
      this.loop((again) => {
        body(exit, again);
        this.jump(again);
      }),
    );
  }

  while(condition: I32, body: () => void): void {
    this.repeat((exit) => {
      this.jumpIf(condition.isZero(), exit);
      body();
    });
  }

  if(condition: I32, then: () => void, otherwise?: () => void): void {
    this.open(condition.code + bytes(0x04));
    then();
    if (otherwise) this.code += bytes(0x05);
    otherwise?.();
    this.close();
  }

  /** Code with labels in it: a jump to `labels[n]`, from `entry` or an earlier section, goes on at section n. */
  sections(count: number, entry: (labels: readonly Label[]) => void, section: (index: number) => void): void {
    entry(Array.from({ length: count }, () => this.open(bytes(0x02))).reverse());
    for (let index = 0; index < count; index++) {
      this.close();
      section(index);
    }
  }

  jump(label: Label): void {
    this.code += bytes(0x0c) + this.distanceTo(label);
  }

  jumpIf(condition: I32, label: Label): void {
    this.code += condition.code + bytes(0x0d) + this.distanceTo(label);
  }

  /** An index past the end takes the last label. */
  jumpTable(index: I32, labels: readonly Label[]): void {
    const distances = labels.map((label) => this.distanceTo(label)).join('');
    this.code += index.code + bytes(0x0e) + unsigned(labels.length - 1) + distances;
  }

  return(value: Int): void {
    this.code += codeOf(value) + bytes(0x0f);
  }

  /** The locals and the code. Running off its end returns 0. */
  finish(): Code {
    const locals = this.localTypes.slice(this.parameters.length);
    return (
      unsigned(locals.length) + locals.map((type) => bytes(1, type)).join('') + this.code + codeOf(0) + bytes(0x0b)
    );
  }

  private variable<Type extends Value>(kind: { new (code: Code): Type; type: number }, initial?: Type): Variable<Type> {
    const index = unsigned(this.localTypes.push(kind.type) - 1);
    const set = (value: Value | number) => {
      this.code += codeOfValue(value) + bytes(0x21) + index;
    };
    if (initial) set(initial);
    return Object.assign(new kind(bytes(0x20) + index), { set });
  }

  private open(head: Code): Label {
    this.code += head + bytes(NO_RESULT);
    return { depth: ++this.depth };
  }

  private close(): void {
    this.code += bytes(0x0b);
    this.depth--;
  }

  private distanceTo({ depth }: Label): Code {
    return unsigned(this.depth - depth);
  }
}
