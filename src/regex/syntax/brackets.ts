// Parses `[...]`, with nesting and the operators `&&`, `--` and `~~`.
import { isPosixClassName } from '../unicode/named-classes.js';
import type { Cursor } from './cursor.js';
import { parseEscape } from './escapes.js';
import { literalNode, rangeNode } from './nodes.js';
import type { Bracket, ClassItem, ClassOperator, Literal, PosixClass } from './tree.js';

const OPERATORS: readonly ClassOperator[] = ['&&', '--', '~~'];

export class BracketParser {
  constructor(
    private readonly cursor: Cursor,
    private readonly octal: boolean,
  ) {}

  /** The cursor is on the `[`. */
  parse(): Bracket {
    const { cursor } = this;
    const start = cursor.offset++;
    return cursor.nested(start, () => {
      const negated = cursor.eat('^');
      const items = this.parseUnion(start, this.parseLeadingLiterals());
      const operations = [];
      for (let operator = this.nextOperator(); operator; operator = this.nextOperator()) {
        cursor.eat(operator);
        operations.push({ operator, items: this.parseUnion(start, []) });
      }
      cursor.eat(']');
      return { kind: 'bracket', negated, items, operations, span: cursor.spanFrom(start) };
    });
  }

  /** At the start, `]` does not close the bracket and `--` is no operator. */
  private parseLeadingLiterals(): ClassItem[] {
    const items = this.cursor.sees(']') ? [this.parseRange()] : [];
    while (items.length < 2 && this.cursor.sees('--')) items.push(this.parseSingle());
    return items;
  }

  private nextOperator(): ClassOperator | undefined {
    return OPERATORS.find((operator) => this.cursor.sees(operator));
  }

  private parseUnion(opening: number, items: ClassItem[]): ClassItem[] {
    const { cursor } = this;
    while (!cursor.sees(']') && !this.nextOperator()) {
      if (cursor.atEnd) throw cursor.error('this [ is never closed; write \\[ to match one', opening, opening);
      if (cursor.sees('\\Q')) for (const literal of parseQuoted(cursor)) items.push(literal);
      else items.push(cursor.sees('[') ? (this.parsePosixClass() ?? this.parse()) : this.parseRange());
    }
    return items;
  }

  private parsePosixClass(): PosixClass | undefined {
    const start = this.cursor.offset;
    const found = this.cursor.match(/\[:(\^?)([a-z]+):\]/y);
    if (!found) return undefined;
    const [, caret, name] = found;
    if (!isPosixClassName(name)) throw this.cursor.error(`unknown class [:${name}:]`, start);
    return { kind: 'posixClass', name, negated: caret !== '', span: this.cursor.spanFrom(start) };
  }

  private parseRange(): ClassItem {
    const { cursor } = this;
    const first = this.parseSingle();
    if (!cursor.match(/-(?![\]-]|$)/y)) return first;
    const last = this.parseSingle();
    if (first.kind !== 'literal' || last.kind !== 'literal') {
      throw cursor.error('a range needs one character at each end; write \\- to match a hyphen', first.span.start);
    }
    if (first.codePoint > last.codePoint) throw cursor.error('this range runs backwards', first.span.start);
    return rangeNode(first, last);
  }

  private parseSingle(): ClassItem {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.eat('\\b')) return literalNode('\b', cursor.spanFrom(start));
    if (cursor.sees('\\')) return parseEscape(cursor, this.octal);
    return literalNode(cursor.next(), cursor.spanFrom(start));
  }
}

/** Parses `\Q..\E`. Without the `\E`, the quote runs to the end of the pattern. */
export function parseQuoted(cursor: Cursor): Literal[] {
  const literals: Literal[] = [];
  cursor.eat('\\Q');
  while (!cursor.atEnd && !cursor.eat('\\E')) {
    const start = cursor.offset;
    literals.push(literalNode(cursor.next(), cursor.spanFrom(start)));
  }
  return literals;
}
