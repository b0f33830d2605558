// Turns regex text into a syntax tree.
import { BracketParser, parseQuoted } from './brackets.js';
import { Cursor } from './cursor.js';
import { parseEscape } from './escapes.js';
import { type Mode, modeAfter, parseFlags } from './flag-changes.js';
import { alternationNode, assertionNode, literalNode, sequenceNode } from './nodes.js';
import { Groups } from './references.js';
import { ASSERTIONS, findSpelled, PCRE_SPELLINGS, SPECIALS, WORD_EDGES, WORDED_OPENINGS } from './spellings.js';
import type { AssertionName, Conditional, Literal, Repeat, SpecialName, SyntaxNode } from './tree.js';

export interface ParseOptions {
  /** Read the pattern as PCRE2 does, with UTF and UCP. */
  readonly pcre?: boolean;
  /** The `x` flag: white space and `#` comments are ignored outside brackets. */
  readonly extended?: boolean;
  /** `\141` is a character in octal, not a back-reference. */
  readonly octal?: boolean;
  /** How deeply groups, brackets and repeats may nest: 250 by default, and at most 400. */
  readonly nestLimit?: number;
}

const COMMENT = /\(\?#[^)]*\)/y;
const EMPTY_QUOTE = /\\Q(?:\\E|$)/y;
const LAYOUT = /\s+|#[^\n]*/y;
const PCRE_LAYOUT = /[\t-\r \x85\u200e\u200f\u2028\u2029]+|#[^\n]*/y;
const COUNT = /\{(?=[\d,])(\d*)(?:,(\d*))?\}/y;
const SPACED_COUNT = /\{\s*(?=[\d,])(\d*)\s*(?:,\s*(\d*)\s*)?\}/y;
const PCRE_COUNT = /\{(\d+)(?:,(\d*))?\}/y;
const FAIL = /\(\*F(?:AIL)?\)/y;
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
  private readonly pcre: boolean;
  private mode: Mode;

  constructor(pattern: string, options: ParseOptions) {
    this.cursor = new Cursor(pattern, options.nestLimit);
    this.pcre = options.pcre ?? false;
    this.groups = new Groups(this.cursor, this.pcre);
    this.octal = options.octal ?? false;
    this.mode = { extended: options.extended ?? false, ignoresBlanks: false, capturesOnlyNamed: false };
  }

  parsePattern(): SyntaxNode {
    // These ask for what is so anyway.
    if (this.pcre)
      this.cursor.match(/(?:\(\*(?:UTF|UCP|BSR_UNICODE|NO_JIT|NO_AUTO_POSSESS|NO_DOTSTAR_ANCHOR|NO_START_OPT)\))+/y);
    const tree = this.parseAlternation();
    if (!this.cursor.atEnd) throw this.cursor.error('this ) closes no group; write \\) to match one');
    return tree;
  }

  /** @param resetsNumbers Each branch numbers its groups from the same start, as in `(?|..)`. */
  private parseAlternation(resetsNumbers = false): SyntaxNode {
    const { cursor, groups } = this;
    const start = cursor.offset;
    const groupsBefore = groups.count;
    const branches = [this.parseSequence()];
    while (cursor.eat('|')) {
      const groupsSoFar = groups.count;
      if (resetsNumbers) groups.count = groupsBefore;
      branches.push(this.parseSequence());
      groups.count = Math.max(groups.count, groupsSoFar);
    }
    return alternationNode(branches, cursor.spanFrom(start));
  }

  private parseSequence(): SyntaxNode {
    const { cursor } = this;
    const start = cursor.offset;
    let items: SyntaxNode[] = [];
    for (this.skipIgnored(); !cursor.atEnd && !cursor.sees('|') && !cursor.sees(')'); this.skipIgnored()) {
      // A repeat after a quote or a word applies to its last character alone.
      const literals = cursor.sees('\\Q') ? parseQuoted(cursor) : this.parseWord();
      const last = literals.pop();
      if (items.length === 0) items = literals;
      else for (const literal of literals) items.push(literal);
      items.push(cursor.wrapping((wrap) => this.parseRepeats(last ?? this.parseAtom(), wrap)));
    }
    return sequenceNode(items, cursor.spanFrom(start));
  }

  /** Most of a long pattern is characters that mean themselves. Taking them as a run spares a look for repeats after each. */
  private parseWord(): Literal[] {
    const start = this.cursor.offset;
    const word = this.cursor.match(PLAIN_WORD)?.[0] ?? '';
    const literals = new Array<Literal>(word.length);
    for (let index = 0; index < word.length; index++)
      literals[index] = literalNode(word[index], { start: start + index, end: start + index + 1 });
    return literals;
  }

  private skipIgnored(): void {
    const { cursor } = this;
    const layout = this.mode.extended && (this.pcre ? PCRE_LAYOUT : LAYOUT);
    while (
      cursor.match(COMMENT, '(?#') ||
      cursor.match(EMPTY_QUOTE, '\\Q') ||
      (this.pcre && cursor.eat('\\E')) ||
      (layout && cursor.match(layout))
    );
    if (cursor.sees('(?#')) throw cursor.error('this comment is never closed');
  }

  private parseRepeats(atom: SyntaxNode, wrap: () => void): SyntaxNode {
    const { cursor } = this;
    if (atom.kind === 'setFlags') {
      if (atom.flags.on === 'R' && cursor.peek() in REPEAT_OPERATORS)
        throw cursor.error('(?R) sets a flag, which cannot repeat; for recursion give --pcre', atom.span.start);
      return atom;
    }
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
    const count = cursor.match(this.pcre ? PCRE_COUNT : this.mode.extended ? SPACED_COUNT : COUNT, '{');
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
    if (character === '[') return this.parseBracket();
    if (!'\\(^$.'.includes(character)) return literalNode(cursor.next(), cursor.spanFrom(start));
    if (cursor.sees('(?:')) return this.parseGroup();
    const isOctal = this.octal
      ? /^\\[0-7]/.test(cursor.text.slice(start, start + 2))
      : this.pcre && this.groups.seesPcreOctal();
    if (isOctal || (this.pcre && this.seesNamedCharacter())) return parseEscape(cursor, this.pcre);
    return (
      this.parseVerb() ??
      this.parseSpelled() ??
      this.groups.parseReference() ??
      (character === '(' ? this.parseGroup() : parseEscape(cursor, this.pcre))
    );
  }

  /** `\N{U+E9}`, as opposed to `\N{2}`. */
  private seesNamedCharacter(): boolean {
    const { cursor } = this;
    const start = cursor.offset;
    const isSeen = cursor.eat('\\N') && cursor.sees('{') && !cursor.match(PCRE_COUNT);
    cursor.offset = start;
    return isSeen;
  }

  private parseBracket(): SyntaxNode {
    const { cursor, pcre } = this;
    const start = cursor.offset;
    const edge =
      pcre && (['wordStart', 'wordEnd'] as const).find((name) => cursor.eat(PCRE_SPELLINGS[name] ?? ASSERTIONS[name]));
    if (edge) return assertionNode(edge, cursor.spanFrom(start));
    return new BracketParser(cursor, { pcre, ignoresBlanks: this.mode.ignoresBlanks }).parse();
  }

  private parseVerb(): SyntaxNode | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    if (cursor.match(FAIL, '(*')) return { kind: 'special', name: 'fail', span: cursor.spanFrom(start) };
    if (!cursor.eat('(*SKIP)')) return undefined;
    const span = cursor.spanFrom(start);
    this.skipIgnored();
    if (cursor.match(FAIL) || cursor.eat('(?!)'))
      return { kind: 'special', name: 'skip', span: cursor.spanFrom(start) };
    if (this.pcre) return { kind: 'special', name: 'skipOnFailure', span };
    throw cursor.error('(*SKIP) needs (*FAIL) directly after it, or --pcre', start, span.end);
  }

  private parseSpelled(): SyntaxNode | undefined {
    const { cursor, pcre } = this;
    const start = cursor.offset;
    const eat = (spelling: string, name: AssertionName | SpecialName) =>
      !(pcre && name in PCRE_SPELLINGS) && cursor.eat(spelling);
    const assertion = findSpelled<AssertionName>(WORD_EDGES, eat) ?? findSpelled<AssertionName>(ASSERTIONS, eat);
    if (assertion === 'wordBoundary' && !pcre && cursor.match(/\{[a-z-]+\}?/y, '{')) {
      throw cursor.error('after \\b come {start}, {end}, {start-half} or {end-half}', start);
    }
    if (assertion) return assertionNode(assertion, cursor.spanFrom(start));
    const special = findSpelled<SpecialName>(SPECIALS, eat);
    return special && { kind: 'special', name: special, span: cursor.spanFrom(start) };
  }

  private parseGroup(): SyntaxNode {
    const { cursor } = this;
    const start = cursor.offset++;
    const body = (resetsNumbers = false) => ({
      item: this.inGroup(start, () => this.parseAlternation(resetsNumbers)),
      span: cursor.spanFrom(start),
    });

    const opening = cursor.match(/\?(<?[=!]|>)/y)?.[1] ?? this.parseWordedOpening(start);
    if (opening === '>') return { kind: 'atomic', ...body() };
    if (opening) return { kind: 'look', behind: opening.startsWith('<'), negated: opening.endsWith('!'), ...body() };
    if (cursor.match(/\?<?\*/y)) throw cursor.error('non-atomic look-around is not supported', start);
    if (cursor.match(/\?C/y)) throw cursor.error('callouts, (?C..), are not supported', start);
    if (this.mode.capturesOnlyNamed && !cursor.sees('?'))
      return { kind: 'group', flags: { on: '', off: '' }, ...body() };
    const capture = this.groups.parseOpening();
    if (capture) return { kind: 'capture', ...capture, ...body() };
    if (cursor.eat('?|')) return { kind: 'branchReset', ...body(true) };
    if (this.pcre && cursor.eat('?~')) throw cursor.error('PCRE has no absent operator, (?~..)', start);
    if (cursor.eat('?~|')) throw cursor.error('of the absent operators only (?~..) is supported', start);
    if (cursor.eat('?~')) return { kind: 'absent', ...body() };
    if (cursor.eat('?(DEFINE)')) return { kind: 'define', ...body() };
    if (cursor.match(/\?(?=\()/y)) {
      return { ...this.inGroup(start, () => this.parseConditional()), span: cursor.spanFrom(start) };
    }

    const outer = this.mode;
    const flags = parseFlags(cursor, start, this.pcre);
    this.mode = modeAfter(flags, outer);
    if (cursor.eat(')')) return { kind: 'setFlags', flags, span: cursor.spanFrom(start) };
    cursor.eat(':');
    const group: SyntaxNode = { kind: 'group', flags, ...body() };
    this.mode = outer;
    return group;
  }

  /** Gives the usual spelling of `(*pla:` and its kin, and refuses every other word after `(*`. */
  private parseWordedOpening(start: number): string | undefined {
    const found = this.cursor.match(/\*(?=[A-Za-z:])(\w*)(:?)/y);
    if (!found) return undefined;
    const [, word, colon] = found;
    if (colon && Object.hasOwn(WORDED_OPENINGS, word)) return WORDED_OPENINGS[word];
    const named = `(*${word || 'MARK'}${colon && ':..'})`;
    throw this.cursor.error(`${named} is not supported; the only control verbs are (*FAIL) and (*SKIP)(*FAIL)`, start);
  }

  /** Parses the inside of the group that opened at `start`, and its `)`. */
  private inGroup<T>(start: number, parseInside: () => T): T {
    const { cursor, mode } = this;
    const inside = cursor.nested(start, parseInside);
    if (!cursor.eat(')')) throw cursor.error('this ( is never closed; write \\( to match one', start, start);
    this.mode = mode;
    return inside;
  }

  private parseConditional(): Omit<Conditional, 'span'> {
    const condition = this.groups.parseCondition() ?? this.parsePatternCondition();
    const yes = this.parseSequence();
    const no = !this.cursor.eat('|') ? undefined : this.pcre ? this.parseSequence() : this.parseAlternation();
    if (this.cursor.sees('|')) throw this.cursor.error('a conditional has at most two branches');
    return { kind: 'conditional', condition, yes, ...(no && { no }) };
  }

  private parsePatternCondition(): SyntaxNode {
    const { cursor } = this;
    if (this.pcre) {
      this.skipIgnored();
      const start = cursor.offset;
      const look = cursor.sees('(') ? this.parseGroup() : undefined;
      if (look?.kind === 'look') return look;
      throw cursor.error('a condition is a group, R, DEFINE or look-around', start);
    }
    if (cursor.sees('(?')) return this.parseGroup();
    return this.inGroup(cursor.offset++, () => this.parseAlternation());
  }
}
