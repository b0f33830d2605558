// Parses `[...]`, with nesting and the operators `&&`, `--` and `~~`, or as PCRE does with neither.
import { PatternError } from '../../base/errors.js';
import { isPosixClassName } from '../unicode/named-classes.js';
import type { Cursor } from './cursor.js';
import { parseEscape } from './escapes.js';
import { literalNode, rangeNode } from './nodes.js';
import type { Bracket, ClassItem, ClassOperator, Literal, PosixClass } from './tree.js';

const OPERATORS: readonly ClassOperator[] = ['&&', '--', '~~'];

const POSIX_CLASS = /\[:(\^?)([a-z]+):\]/y;
/** What PCRE takes for a POSIX class or collating element, even if it knows no such name. */
const POSIX_LOOKALIKE = /\[([:.=])(?:\\[\]\\]|(?!\[\1)[^\]])*?\1\]/y;
/** A quote, an escape, a POSIX class, an opening with any literal `]` after it, or a closing. */
const NESTING_TOKEN = /\\Q.*?(?:\\E|$)|\\c?.|(?<=.)\[:\^?[a-z]+:\]|(\[\^?\]?)|(\])/gs;

export interface BracketOptions {
  readonly pcre: boolean;
  /** PCRE's `xx` flag. */
  readonly ignoresBlanks: boolean;
}

export class BracketParser {
  /** Otherwise a `[` inside is a literal. */
  private nests: boolean;

  /** The cursor is on the `[`. */
  constructor(
    private readonly cursor: Cursor,
    private readonly options: BracketOptions,
  ) {
    this.nests = !options.pcre;
  }

  parse(): Bracket {
    const { cursor } = this;
    const start = cursor.offset;
    try {
      return this.parseBracket();
    } catch (error) {
      const isMisread = error instanceof PatternError && error.code === 'syntax' && this.nests;
      if (!isMisread || closesIfNested(cursor.text.slice(start))) throw error;
      cursor.offset = start;
      this.nests = false;
      return this.parseBracket();
    }
  }

  private parseBracket(): Bracket {
    const { cursor } = this;
    const start = cursor.offset;
    if (this.options.pcre && cursor.match(POSIX_LOOKALIKE)) {
      const text = cursor.text.slice(start, cursor.offset);
      throw cursor.error(`${text} lacks its outer brackets; write [${text}]`, start);
    }
    cursor.offset++;
    return cursor.nested(start, () => {
      this.skipIgnored();
      const negated = cursor.eat('^');
      this.skipIgnored();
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
    if (this.options.pcre) this.joinPcreRange(items);
    while (items.length < 2 && this.nextOperator() === '--') items.push(this.parseSingle());
    return items;
  }

  private nextOperator(): ClassOperator | undefined {
    return this.options.pcre ? undefined : OPERATORS.find((operator) => this.cursor.sees(operator));
  }

  private skipIgnored(): void {
    const { pcre, ignoresBlanks } = this.options;
    while (pcre && (this.cursor.match(/\\E|\\Q\\E/y) || (ignoresBlanks && this.cursor.match(/[ \t]+/y))));
  }

  private parseUnion(opening: number, items: ClassItem[]): ClassItem[] {
    const { cursor } = this;
    for (this.skipIgnored(); !cursor.sees(']') && !this.nextOperator(); this.skipIgnored()) {
      if (cursor.atEnd) throw cursor.error('this [ is never closed; write \\[ to match one', opening, opening);
      if (cursor.sees('\\Q')) for (const literal of parseQuoted(cursor)) items.push(literal);
      else
        items.push(
          this.parsePosixClass() ?? (this.nests && cursor.sees('[') ? this.parseBracket() : this.parseRange()),
        );
      if (this.options.pcre) this.joinPcreRange(items);
    }
    return items;
  }

  private parsePosixClass(): PosixClass | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    const found = cursor.match(POSIX_CLASS);
    if (!found && this.options.pcre && cursor.match(POSIX_LOOKALIKE))
      throw cursor.error('this is no POSIX class, and collating elements are not supported', start);
    if (!found) return undefined;
    const [, caret, name] = found;
    if (!isPosixClassName(name)) throw cursor.error(`unknown class [:${name}:]`, start);
    return { kind: 'posixClass', name, negated: caret !== '', span: cursor.spanFrom(start) };
  }

  /** A hyphen beside a class, as in `[\w-.]`, is left to be a literal. */
  private parseRange(): ClassItem {
    const { cursor } = this;
    const first = this.parseSingle();
    const hyphen = cursor.offset;
    if (this.options.pcre || !cursor.match(/-(?![\]-]|$)/y)) return first;
    // .NET subtracts with `[\w-[a]]`, so that could mean two things.
    if (first.kind !== 'literal' && this.nests && cursor.sees('['))
      throw cursor.error('write \\- to match a hyphen, or -- to subtract a class', first.span.start);
    const last = first.kind === 'literal' ? this.parseSingle() : undefined;
    if (first.kind === 'literal' && last?.kind === 'literal') return this.range(first, last);
    cursor.offset = hyphen;
    return first;
  }

  /** To PCRE either end of a range may be quoted, or be a hyphen. */
  private joinPcreRange(items: ClassItem[]): void {
    const { cursor } = this;
    const first = items.at(-1);
    this.skipIgnored();
    const hyphen = cursor.offset;
    if (first?.kind !== 'literal' || !cursor.eat('-')) return;
    this.skipIgnored();
    const isQuoted = cursor.sees('\\Q');
    const [last, ...rest] =
      cursor.atEnd || cursor.sees(']')
        ? []
        : isQuoted
          ? parseQuoted(cursor)
          : [this.parsePosixClass() ?? this.parseSingle()];
    if (last?.kind === 'literal') items.splice(-1, 1, this.range(first, last), ...rest);
    else cursor.offset = hyphen;
    if (rest.length > 0) this.joinPcreRange(items);
  }

  private range(first: Literal, last: Literal): ClassItem {
    if (first.codePoint > last.codePoint) throw this.cursor.error('this range runs backwards', first.span.start);
    return rangeNode(first, last);
  }

  private parseSingle(): ClassItem {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.eat('\\b')) return literalNode('\b', cursor.spanFrom(start));
    if (cursor.sees('\\')) return parseEscape(cursor, this.options.pcre);
    return literalNode(cursor.next(), cursor.spanFrom(start));
  }
}

/** Whether the bracket that `text` starts with would close, if each `[` in it opened another. */
function closesIfNested(text: string): boolean {
  let depth = 0;
  for (const [, opening, closing] of text.matchAll(NESTING_TOKEN)) {
    if (opening) depth++;
    else if (closing && --depth === 0) return true;
  }
  return false;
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
