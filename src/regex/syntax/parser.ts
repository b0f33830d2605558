// Turns regex text into a syntax tree.
import { BracketParser, parseQuoted } from './brackets.js';
import { Cursor } from './cursor.js';
import { parseEscape } from './escapes.js';
import { alternationNode, assertionNode, literalNode, sequenceNode } from './nodes.js';
import { Groups } from './references.js';
import { ASSERTIONS, findSpelled, SPECIALS } from './spellings.js';
import type { Conditional, FlagChange, Literal, Repeat, SyntaxNode } from './tree.js';

export interface ParseOptions {
  /** The `x` flag: white space and `#` comments are ignored outside brackets. */
  readonly extended?: boolean;
  /** `\141` is a character in octal, not a back-reference. */
  readonly octal?: boolean;
  /** How deeply groups, brackets and repeats may nest: 250 by default, and at most 400. */
  readonly nestLimit?: number;
}

const FLAGS = 'imsxuUR';
const PLAIN_WORD = /[\w-]+/y;
const MAX_REPEAT = 2 ** 31 - 1;
const REPEAT_OPERATORS: Record<string, Bounds> = {
  '*': { min: 0, max: Infinity },
  '+': { min: 1, max: Infinity },
  '?': { min: 0, max: 1 },
};

type Bounds = Pick<Repeat, 'min' | 'max'>;

export function parse(pattern: string, options: ParseOptions = {}): SyntaxNode {
  return new Parser(pattern, options).parsePattern();
}

/** Parses the end of `text`, from `start` on, as a part of something that has `groupsBefore` groups so far. */
export function parseEmbedded(text: string, start: number, groupsBefore: number): { tree: SyntaxNode; groups: number } {
  const parser = new Parser(text, {});
  parser.cursor.offset = start;
  parser.groups.count = groupsBefore;
  return { tree: parser.parsePattern(), groups: parser.groups.count };
}

class Parser {
  readonly cursor: Cursor;
  readonly groups: Groups;
  private readonly octal: boolean;
  private extended: boolean;

  constructor(pattern: string, options: ParseOptions) {
    this.cursor = new Cursor(pattern, options.nestLimit);
    this.groups = new Groups(this.cursor);
    this.octal = options.octal ?? false;
    this.extended = options.extended ?? false;
  }

  parsePattern(): SyntaxNode {
    const tree = this.parseAlternation();
    if (!this.cursor.atEnd) throw this.cursor.error('this ) closes no group; write \\) to match one');
    return tree;
  }

  private parseAlternation(): SyntaxNode {
    const start = this.cursor.offset;
    const branches = [this.parseSequence()];
    while (this.cursor.eat('|')) branches.push(this.parseSequence());
    return alternationNode(branches, this.cursor.spanFrom(start));
  }

  private parseSequence(): SyntaxNode {
    const { cursor } = this;
    const start = cursor.offset;
    const items: SyntaxNode[] = [];
    for (this.skipIgnored(); !cursor.atEnd && !cursor.sees('|') && !cursor.sees(')'); this.skipIgnored()) {
      // A repeat after a quote or a word applies to its last character alone.
      const literals = cursor.sees('\\Q') ? parseQuoted(cursor) : this.parseWord();
      const last = literals.pop();
      for (const literal of literals) items.push(literal);
      items.push(cursor.wrapping((wrap) => this.parseRepeats(last ?? this.parseAtom(), wrap)));
    }
    return sequenceNode(items, cursor.spanFrom(start));
  }

  /** Most of a long pattern is characters that mean themselves. Taking them as a run spares a look for repeats after each. */
  private parseWord(): Literal[] {
    const start = this.cursor.offset;
    const word = this.cursor.match(PLAIN_WORD)?.[0] ?? '';
    return word
      .split('')
      .map((character, index) => literalNode(character, { start: start + index, end: start + index + 1 }));
  }

  private skipIgnored(): void {
    const { cursor } = this;
    while (cursor.match(/\(\?#[^)]*\)|\\Q(?:\\E|$)/y) || (this.extended && cursor.match(/\s+|#[^\n]*/y)));
    if (cursor.sees('(?#')) throw cursor.error('this comment is never closed');
  }

  private parseRepeats(atom: SyntaxNode, wrap: () => void): SyntaxNode {
    const { cursor } = this;
    if (atom.kind === 'setFlags') return atom;
    let item: SyntaxNode = atom;
    for (let bounds = this.parseBounds(); bounds; bounds = this.parseBounds()) {
      wrap();
      const boundsEnd = cursor.offset;
      this.skipIgnored();
      const mode = cursor.eat('?') ? 'lazy' : cursor.eat('+') ? 'possessive' : 'greedy';
      const span = { start: atom.span.start, end: mode === 'greedy' ? boundsEnd : cursor.offset };
      item = { kind: 'repeat', item, ...bounds, mode, span };
    }
    return item;
  }

  /** A `{` that starts no well-formed count is left to be a literal. */
  private parseBounds(): Bounds | undefined {
    const { cursor } = this;
    this.skipIgnored();
    const start = cursor.offset;
    if (cursor.peek() in REPEAT_OPERATORS) return REPEAT_OPERATORS[cursor.next()];
    const count = cursor.match(
      this.extended ? /\{\s*(?=[\d,])(\d*)\s*(?:,\s*(\d*)\s*)?\}/y : /\{(?=[\d,])(\d*)(?:,(\d*))?\}/y,
    );
    if (!count) return undefined;
    const [, least, most = least] = count;
    if (Math.max(Number(least), Number(most)) > MAX_REPEAT) throw cursor.error('this count is too large', start);
    const bounds = { min: Number(least), max: most === '' ? Infinity : Number(most) };
    if (bounds.min > bounds.max) throw cursor.error('this count runs backwards', start);
    return bounds;
  }

  private parseAtom(): SyntaxNode {
    const { cursor } = this;
    const start = cursor.offset;
    const character = cursor.peek();
    if (character in REPEAT_OPERATORS) {
      throw cursor.error(`this ${character} has nothing to repeat; write \\${character} to match one`);
    }
    if (character === '[') return new BracketParser(cursor, this.octal).parse();
    if (!'\\(^$.'.includes(character)) return literalNode(cursor.next(), cursor.spanFrom(start));
    if (cursor.sees('(?:')) return this.parseGroup();
    if (this.octal && /^\\[0-7]/.test(cursor.text.slice(start, start + 2))) return parseEscape(cursor, true);
    return (
      this.parseSpelled() ??
      this.groups.parseReference() ??
      (character === '(' ? this.parseGroup() : parseEscape(cursor, false))
    );
  }

  private parseSpelled(): SyntaxNode | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    const eat = (spelling: string) => cursor.eat(spelling);
    const assertion = eat('\\<') ? 'wordStart' : eat('\\>') ? 'wordEnd' : findSpelled(ASSERTIONS, eat);
    if (assertion === 'wordBoundary' && cursor.match(/\{[a-z-]+\}?/y)) {
      throw cursor.error('after \\b come {start}, {end}, {start-half} or {end-half}', start);
    }
    if (assertion) return assertionNode(assertion, cursor.spanFrom(start));
    const special = eat('(*F)') ? 'fail' : findSpelled(SPECIALS, eat);
    return special && { kind: 'special', name: special, span: cursor.spanFrom(start) };
  }

  private parseGroup(): SyntaxNode {
    const { cursor } = this;
    const start = cursor.offset++;
    const body = () => ({ item: this.inGroup(start, () => this.parseAlternation()), span: cursor.spanFrom(start) });

    if (cursor.match(/\*[A-Z]+/y)) throw cursor.error('the only control verb is (*FAIL)', start);
    const capture = this.groups.parseOpening();
    if (capture) return { kind: 'capture', ...capture, ...body() };
    const look = cursor.match(/\?(<?)([=!])/y);
    if (look) return { kind: 'look', behind: look[1] === '<', negated: look[2] === '!', ...body() };
    if (cursor.eat('?>')) return { kind: 'atomic', ...body() };
    if (cursor.eat('?~|')) throw cursor.error('of the absent operators only (?~..) is supported', start);
    if (cursor.eat('?~')) return { kind: 'absent', ...body() };
    if (cursor.eat('?(DEFINE)')) return { kind: 'define', ...body() };
    if (cursor.match(/\?(?=\()/y)) {
      return { ...this.inGroup(start, () => this.parseConditional()), span: cursor.spanFrom(start) };
    }

    const outerExtended = this.extended;
    const flags = this.parseFlags(start);
    if (cursor.eat(')')) return { kind: 'setFlags', flags, span: cursor.spanFrom(start) };
    cursor.eat(':');
    const group: SyntaxNode = { kind: 'group', flags, ...body() };
    this.extended = outerExtended;
    return group;
  }

  /** Parses the inside of the group that opened at `start`, and its `)`. */
  private inGroup<T>(start: number, parseInside: () => T): T {
    const { cursor, extended } = this;
    const inside = cursor.nested(start, parseInside);
    if (!cursor.eat(')')) throw cursor.error('this ( is never closed; write \\( to match one', start, start);
    this.extended = extended;
    return inside;
  }

  private parseConditional(): Omit<Conditional, 'span'> {
    const condition = this.groups.parseCondition() ?? this.parsePatternCondition();
    const yes = this.parseSequence();
    const no = this.cursor.eat('|') ? this.parseAlternation() : undefined;
    return { kind: 'conditional', condition, yes, ...(no && { no }) };
  }

  private parsePatternCondition(): SyntaxNode {
    const { cursor } = this;
    if (cursor.sees('(?')) return this.parseGroup();
    return this.inGroup(cursor.offset++, () => this.parseAlternation());
  }

  /** Stops before the `:` or `)`. */
  private parseFlags(start: number): FlagChange {
    const { cursor } = this;
    const [, on = '', dash, off = ''] = cursor.match(/\?([A-Za-z]*)(-?)([A-Za-z]*)/y) ?? [];
    const letters = [...on, ...off];
    const unknown = letters.find((letter) => !FLAGS.includes(letter));
    if (unknown) throw cursor.error(`unknown flag ${unknown}; the flags are ${[...FLAGS].join(' ')}`, start);
    if (new Set(letters).size < letters.length) throw cursor.error('a flag is given twice', start);
    if (dash && !off) throw cursor.error('a flag must follow the -', start);
    if (cursor.atEnd) throw cursor.error('this ( is never closed; write \\( to match one', start, start);
    if (!cursor.sees(':') && !(cursor.sees(')') && letters.length > 0)) {
      throw cursor.error('unknown kind of group', start, cursor.offset + 1);
    }
    if (letters.includes('x')) this.extended = on.includes('x');
    return { on, off };
  }
}
