// Lets the engines, which search bytes, serve callers who think in strings.
import { OptionError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { asBuffer, decodeString, encodeString, REPLACEMENT_CHARACTER } from '../base/strings.js';
import { isContinuation } from '../base/utf8.js';
import { decodeLong, encodeLong } from './long-strings.js';
import { spareBytes, WeaklyKept } from './weakly-kept.js';

/** A string, whose offsets count UTF-16 units, or bytes, whose offsets count bytes. */
export type Text = string | Uint8Array;

/** A string for a string, and bytes for bytes. */
export type Like<Input extends Text> = Input extends string ? string : Uint8Array;

export interface Subject<Kind extends Text> {
  /** Only the first `length` are the text. */
  readonly bytes: Uint8Array;
  readonly length: number;
  /** From the caller's offset to ours. */
  toBytes(offset: number): number;
  toOffset(byteOffset: number): number;
  /** Takes the caller's offsets. */
  slice(start: number, end: number): Kind;
  /** Copies the first `length` of `made` into the caller's type. */
  convert(made: Buffer, length: number): Kind;
  /** The result of a call that has changed nothing. */
  unchanged(): Kind;
}

/** For a string of up to this many units, making an array would cost more than the search. */
const SHORT = 1 << 12;

export function subjectOf<Input extends Text>(text: Input): Subject<Like<Input>> {
  if (typeof text !== 'string' && !ArrayBuffer.isView(text))
    throw new OptionError('the text must be a string or a Uint8Array');
  const subject: Subject<Text> = typeof text === 'string' ? stringSubject(text) : new BytesSubject(text);
  return subject as Subject<Like<Input>>;
}

function stringSubject(text: string, room?: (size: number) => Uint8Array): StringSubject {
  const bytes = text.length > SHORT ? encodeLong(text, room) : encodeString(text);
  return new StringSubject(text, bytes, bytes.length);
}

const spare = spareBytes();
const scratch = lazy(() => {
  const bytes = new Uint8Array(3 * SHORT + 1);
  return { bytes, buffer: asBuffer(bytes) };
});

/** A subject that holds only until the next is borrowed, so no code of the caller's may run while it is in use. */
export function borrowSubject<Input extends Text>(text: Input): Subject<Like<Input>> {
  if (typeof text !== 'string') return subjectOf(text);
  const subject: Subject<Text> = text.length > SHORT ? stringSubject(text, spare) : shortSubject(text);
  return subject as Subject<Like<Input>>;
}

function shortSubject(text: string): StringSubject {
  const { bytes, buffer } = scratch();
  const length = buffer.write(text);
  if (length !== text.length && !text.isWellFormed()) return stringSubject(text);
  // What an earlier text left here must not pass for the rest of a character.
  bytes[length] = 0;
  return new StringSubject(text, bytes, length);
}

/** Remembers the last long string until memory is wanted, so that a loop over `find(text, from)` encodes it once. */
export class Subjects {
  private readonly last = new WeaklyKept<StringSubject>();

  borrow<Input extends Text>(text: Input): Subject<Like<Input>> {
    if (typeof text !== 'string' || text.length <= SHORT) return borrowSubject(text);
    const subject: Subject<Text> = this.last.get(
      (last) => last.text === text,
      () => stringSubject(text),
    );
    return subject as Subject<Like<Input>>;
  }
}

class BytesSubject implements Subject<Uint8Array> {
  readonly length: number;

  constructor(readonly bytes: Uint8Array) {
    this.length = bytes.length;
  }

  toBytes(offset: number): number {
    return offset;
  }

  toOffset(byteOffset: number): number {
    return byteOffset;
  }

  slice(start: number, end: number): Uint8Array {
    return this.bytes.subarray(start, end);
  }

  convert(made: Uint8Array, length: number): Uint8Array {
    const view = made.subarray(0, length);
    return Buffer.isBuffer(this.bytes) ? Buffer.from(view) : new Uint8Array(view);
  }

  /** A copy, since the caller may write to either. */
  unchanged(): Uint8Array {
    return this.convert(this.bytes, this.length);
  }
}

/** The UTF-16 units of the character that `byte` begins. */
const unitsOf = (byte: number): number => (isContinuation(byte) ? 0 : byte >= 0xf0 ? 2 : 1);

/** Offsets are converted by walking from the last one asked for, since callers move through a text in order. */
class StringSubject implements Subject<string> {
  private readonly isAscii: boolean;
  private byteOffset = 0;
  private offset = 0;

  constructor(
    readonly text: string,
    readonly bytes: Uint8Array,
    readonly length: number,
  ) {
    this.isAscii = length === text.length;
  }

  toBytes(offset: number): number {
    if (this.isAscii) return offset;
    if (offset > this.text.length) return this.length + 1;
    while (this.offset > offset) this.offset -= unitsOf(this.bytes[--this.byteOffset]);
    while (this.offset < offset || isContinuation(this.bytes[this.byteOffset])) {
      this.offset += unitsOf(this.bytes[this.byteOffset++]);
    }
    return this.byteOffset;
  }

  toOffset(byteOffset: number): number {
    if (this.isAscii) return byteOffset;
    while (this.byteOffset > byteOffset) this.offset -= unitsOf(this.bytes[--this.byteOffset]);
    while (this.byteOffset < byteOffset) this.offset += unitsOf(this.bytes[this.byteOffset++]);
    return this.offset;
  }

  slice(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  convert(made: Buffer, length: number): string {
    if (length > SHORT) return decodeLong(made.subarray(0, length));
    const text = made.toString(undefined, 0, length);
    return text.includes(REPLACEMENT_CHARACTER) ? decodeString(made, 0, length) : text;
  }

  unchanged(): string {
    return this.text;
  }
}
