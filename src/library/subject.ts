// Lets the engines, which search bytes, serve callers who think in strings.
import { OptionError } from '../base/errors.js';
import { decodeString, encodeString } from '../base/strings.js';
import { isContinuation } from '../base/utf8.js';

/** A string, whose offsets count UTF-16 units, or bytes, whose offsets count bytes. */
export type Text = string | Uint8Array;

/** A string for a string, and bytes for bytes. */
export type Like<Input extends Text> = Input extends string ? string : Uint8Array;

export interface Subject<Kind extends Text> {
  readonly bytes: Uint8Array;
  /** From the caller's offset to ours. */
  toBytes(offset: number): number;
  toOffset(byteOffset: number): number;
  /** Takes the caller's offsets. */
  slice(start: number, end: number): Kind;
  /** Gives new bytes the caller's type. */
  convert(bytes: Uint8Array): Kind;
}

export function subjectOf<Input extends Text>(text: Input): Subject<Like<Input>> {
  if (typeof text !== 'string' && !ArrayBuffer.isView(text))
    throw new OptionError('the text must be a string or a Uint8Array');
  const subject: Subject<Text> = typeof text === 'string' ? new StringSubject(text) : bytesSubject(text);
  return subject as Subject<Like<Input>>;
}

/** Remembers the last string, so that a loop over `find(text, from)` encodes it once. */
export class Subjects {
  private last: { text: string; subject: Subject<Text> } | undefined;

  of<Input extends Text>(text: Input): Subject<Like<Input>> {
    if (typeof text !== 'string') return subjectOf(text);
    if (this.last?.text !== text) this.last = { text, subject: subjectOf(text) };
    return this.last.subject as Subject<Like<Input>>;
  }
}

function bytesSubject(bytes: Uint8Array): Subject<Uint8Array> {
  return {
    bytes,
    toBytes: (offset) => offset,
    toOffset: (byteOffset) => byteOffset,
    slice: (start, end) => bytes.subarray(start, end),
    convert: (made) => (Buffer.isBuffer(bytes) ? Buffer.from(made) : new Uint8Array(made)),
  };
}

/** The UTF-16 units of the character that `byte` begins. */
const unitsOf = (byte: number): number => (isContinuation(byte) ? 0 : byte >= 0xf0 ? 2 : 1);

/** Offsets are converted by walking from the last one asked for, since callers move through a text in order. */
class StringSubject implements Subject<string> {
  readonly bytes: Uint8Array;
  private readonly isAscii: boolean;
  private byteOffset = 0;
  private offset = 0;

  constructor(private readonly text: string) {
    this.bytes = encodeString(text);
    this.isAscii = this.bytes.length === text.length;
  }

  toBytes(offset: number): number {
    if (this.isAscii) return offset;
    if (offset > this.text.length) return this.bytes.length + 1;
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

  convert(bytes: Uint8Array): string {
    return decodeString(bytes);
  }
}
