// A position in the text of a pattern, with the errors and the nesting limit that every parser needs.
import { PatternError, type Span } from '../../base/errors.js';

export const DEFAULT_NEST_LIMIT = 250;
/** The passes over a tree recurse, and this depth is far from overflowing the call stack. */
const MAX_NEST_LIMIT = 400;

export class Cursor {
  offset = 0;
  private depth = 0;
  private deepest = 0;
  private readonly nestLimit: number;

  constructor(
    readonly text: string,
    nestLimit = DEFAULT_NEST_LIMIT,
  ) {
    this.nestLimit = Math.min(nestLimit, MAX_NEST_LIMIT);
  }

  get atEnd(): boolean {
    return this.offset >= this.text.length;
  }

  /** The next character, or '' at the end. */
  peek(): string {
    const codePoint = this.text.codePointAt(this.offset);
    return codePoint === undefined ? '' : String.fromCodePoint(codePoint);
  }

  next(): string {
    const character = this.peek();
    this.offset += character.length;
    return character;
  }

  sees(text: string): boolean {
    return this.text.startsWith(text, this.offset);
  }

  eat(text: string): boolean {
    const seen = this.sees(text);
    if (seen) this.offset += text.length;
    return seen;
  }

  /**
   * Consumes a match of `token`, which must have the sticky flag.
   * @param opening What every match begins with. V8 takes longer to compile a token than we do to parse most patterns.
   */
  match(token: RegExp, opening = ''): RegExpExecArray | undefined {
    if (!this.sees(opening)) return undefined;
    token.lastIndex = this.offset;
    const found = token.exec(this.text);
    if (found) this.offset = token.lastIndex;
    return found ?? undefined;
  }

  spanFrom(start: number): Span {
    return { start, end: this.offset };
  }

  /** The fault runs from `start` to `end`, and covers at least one character where there is one. */
  error(message: string, start = this.offset, end = this.offset): PatternError {
    return new PatternError('syntax', message, this.text, this.clampedSpan(start, end));
  }

  /** Parses something that opens at `start` and holds other things. */
  nested<T>(start: number, parse: () => T): T {
    this.reach(++this.depth, start);
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }

  /** Parses an operand and its postfix operators. `parse` calls `wrap` for each, as each nests the operand deeper. */
  wrapping<T>(parse: (wrap: () => void) => T): T {
    const outer = this.deepest;
    this.deepest = this.depth;
    let wraps = 0;
    // The first is free, so that the limit counts `(a)*` as people do: as one level.
    const parsed = parse(() => wraps++ > 0 && this.reach(this.deepest + 1, this.offset - 1));
    this.deepest = Math.max(outer, this.deepest);
    return parsed;
  }

  private reach(depth: number, at: number): void {
    this.deepest = Math.max(this.deepest, depth);
    if (depth <= this.nestLimit) return;
    const wayOut = this.nestLimit < MAX_NEST_LIMIT ? 'flatten it or raise --nest-limit' : '--nest-limit goes no higher';
    const message = `the pattern is nested more than ${this.nestLimit} levels deep; ${wayOut}`;
    throw new PatternError('nest-limit', message, this.text, this.clampedSpan(at, at));
  }

  private clampedSpan(start: number, end: number): Span {
    const first = Math.max(0, Math.min(start, this.text.length - 1));
    return { start: first, end: Math.min(Math.max(end, first + 1), this.text.length) };
  }
}
