// Reads the words, numbers and strings of Simple Regex Language.
import type { PatternError } from '../base/errors.js';
import { Cursor } from '../regex/syntax/cursor.js';

export class Words extends Cursor {
  /** Commas mean nothing. Returns where the next word starts. */
  skipSeparators(): number {
    this.match(/[\s,]*/y);
    return this.offset;
  }

  /** Takes the words of `phrase`, in any case, if they come next. */
  eatPhrase(phrase: string): boolean {
    return this.match(new RegExp(`[\\s,]*${phrase.replaceAll(' ', '\\s+')}(?![A-Za-z0-9])`, 'iy')) !== undefined;
  }

  /** Takes the first of the table's phrases that comes next, and gives its value. */
  eatFrom<Value>(table: Readonly<Record<string, Value>>): Value | undefined {
    return Object.entries(table).find(([phrase]) => this.eatPhrase(phrase))?.[1];
  }

  expectPhrase(phrase: string): void {
    if (!this.eatPhrase(phrase)) throw this.expected(`'${phrase}'`);
  }

  expectNumber(): number {
    const digits = this.match(/[\s,]*(\d{1,9})(?![A-Za-z0-9])/y)?.[1];
    if (digits === undefined) throw this.expected('a number');
    return Number(digits);
  }

  get seesString(): boolean {
    return /["']/.test(this.text.charAt(this.skipSeparators()));
  }

  /** A string in quotes, in which a backslash protects the quote and itself. */
  expectQuoted(): string {
    const start = this.skipSeparators();
    if (!this.seesString) throw this.expected('text in quotes');
    const found = this.match(/"((?:\\.|[^"\\])*)"|'((?:\\.|[^'\\])*)'/sy);
    if (!found) throw this.error('this quote is never closed', start, start);
    return (found[1] ?? found[2]).replace(/\\(["'\\])/g, '$1');
  }

  /** A single word needs no quotes. */
  expectText(): string {
    return this.seesString ? this.expectQuoted() : (this.match(/[^\s,()]+/y)?.[0] ?? this.expectQuoted());
  }

  expected(what: string): PatternError {
    const start = this.skipSeparators();
    const word = this.match(/[^\s,()]+|./sy)?.[0];
    return this.error(`expected ${what}, but ${word === undefined ? 'the query ends' : `found '${word}'`}`, start);
  }
}
