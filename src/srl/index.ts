// Parses Simple Regex Language into our syntax tree.
import { firstCodePoint } from '../base/strings.js';
import {
  alternationNode,
  bracketNode,
  groupNode,
  literalNode,
  rangeNode,
  sequenceNode,
} from '../regex/syntax/nodes.js';
import { numberGroups } from '../regex/syntax/number-groups.js';
import { parse, parseEmbedded } from '../regex/syntax/parser.js';
import { isGroupName } from '../regex/syntax/references.js';
import { childrenOf, type Repeat, type SyntaxNode } from '../regex/syntax/tree.js';
import { Words } from './words.js';

/** The phrases that stand for a fixed piece of regex. A phrase comes before those that it starts with. */
const FIXED: Record<string, string> = {
  'no digit': '[^0-9]',
  'any character': '\\w',
  'no character': '\\W',
  word: '\\b',
  'no word': '\\B',
  anything: '.',
  'new line': '\\n',
  whitespace: '\\s',
  'no whitespace': '\\S',
  tab: '\\t',
  backslash: '\\\\',
  'begins? with': '^',
  'starts? with': '^',
  'must end': '$',
};
const RANGES: Record<string, string> = { letter: 'az', 'uppercase(?: letter)?': 'AZ', digit: '09', number: '09' };
const FLAGS: Record<string, string> = { 'case insensitive': 'i', 'multi line': 'm', 'all lazy': 'U' };
const COUNTS: Record<string, Bounds> = {
  'once or more': { min: 1, max: Infinity },
  'never or more': { min: 0, max: Infinity },
  optional: { min: 0, max: 1 },
  once: { min: 1, max: 1 },
  twice: { min: 2, max: 2 },
};
const LOOKS = {
  'if followed by': { behind: false, negated: false },
  'if not followed by': { behind: false, negated: true },
  'if already had': { behind: true, negated: false },
  'if not already had': { behind: true, negated: true },
};

type Bounds = Pick<Repeat, 'min' | 'max'>;

export function parseSrl(query: string, nestLimit?: number): SyntaxNode {
  return new SrlParser(new Words(query, nestLimit)).parseQuery();
}

class SrlParser {
  private readonly flags = new Set<string>();
  private groups = 0;

  constructor(private readonly words: Words) {}

  parseQuery(): SyntaxNode {
    const { words } = this;
    const tree = sequenceNode(this.parseList(), words.spanFrom(0));
    if (!words.atEnd) throw words.error('this ) closes no group');
    if (tree.kind === 'sequence' && tree.items.length === 0) throw words.error('the query says nothing to match', 0);
    return numberGroups(this.flags.size > 0 ? groupNode(tree, [...this.flags].join('')) : tree);
  }

  private parseList(): SyntaxNode[] {
    const { words } = this;
    const items: SyntaxNode[] = [];
    for (let start = words.skipSeparators(); !words.atEnd && !words.sees(')'); start = words.skipSeparators()) {
      const flag = words.eatFrom(FLAGS);
      if (flag) this.flags.add(flag);
      else if (!this.parseModifier(items, start)) items.push(this.parseItem(start));
    }
    return items;
  }

  /** Parses what bears on the last of `items`, if that comes next. */
  private parseModifier(items: SyntaxNode[], start: number): boolean {
    const { words } = this;
    const bounds = this.parseCount(start);
    const look = bounds ? undefined : words.eatFrom(LOOKS);
    const last = items.at(-1);
    if (bounds) {
      if (!last || last.kind === 'repeat') throw words.error('a count must follow the thing that it counts', start);
      items[items.length - 1] = {
        kind: 'repeat',
        item: last,
        ...bounds,
        mode: 'greedy',
        span: words.spanFrom(last.span.start),
      };
    } else if (look) {
      const node: SyntaxNode = { kind: 'look', ...look, item: this.parseOperand(), span: words.spanFrom(start) };
      // In "b if already had a", it is b that a must come before.
      items.splice(look.behind ? -1 : items.length, 0, node);
    } else if (words.eatPhrase('until')) {
      if (!last || !makeLazy(last)) throw words.error('until must follow a count, such as once or more', start);
      items.push(this.parseOperand());
    } else return false;
    return true;
  }

  private parseCount(start: number): Bounds | undefined {
    const { words } = this;
    const fixed = words.eatFrom(COUNTS);
    const kind = fixed ? undefined : ['exactly', 'between', 'at least'].find((phrase) => words.eatPhrase(phrase));
    if (!kind) return fixed;
    const min = words.expectNumber();
    if (kind === 'between') words.expectPhrase('and');
    const max = kind === 'between' ? words.expectNumber() : kind === 'exactly' ? min : Infinity;
    words.eatPhrase('times?');
    if (min > max) throw words.error('this count runs backwards', start);
    return { min, max };
  }

  private parseItem(start: number): SyntaxNode {
    const { words } = this;
    const here = (node: SyntaxNode): SyntaxNode => ({ ...node, span: words.spanFrom(start) });
    const fixed = words.eatFrom(FIXED);
    if (fixed) return here(parse(fixed));
    const range = words.eatFrom(RANGES);
    if (range) return here(this.parseRange(range, start));
    if (words.eatPhrase('literally')) return here(literals(words.expectText()));
    const negated = words.eatFrom({ 'one of': false, 'none of': true });
    if (negated !== undefined)
      return here(
        bracketNode(
          Array.from(words.expectText(), (each) => literalNode(each)),
          negated,
        ),
      );
    if (words.eatPhrase('raw')) return here(this.parseRaw());
    if (words.eatPhrase('capture')) return here(this.parseCapture());
    if (words.eatPhrase('(?:any|either) of'))
      return here(groupNode(alternationNode(this.parseParenthesized(), words.spanFrom(start))));
    if (words.seesString) return this.parseOperand();
    if (words.sees('(')) return here(groupNode(this.parseOperand()));
    throw words.expected('a keyword such as literally, digit or capture');
  }

  private parseRange([first, last]: string, start: number): SyntaxNode {
    const { words } = this;
    if (!words.eatPhrase('from')) return bracketNode([rangeNode(literalNode(first), literalNode(last))]);
    const from = words.expectText();
    words.expectPhrase('to');
    const to = words.expectText();
    if ([...from, ...to].length !== 2 || firstCodePoint(from) > firstCodePoint(to)) {
      throw words.error('a range goes from one character to a later one', start);
    }
    return bracketNode([rangeNode(literalNode(from), literalNode(to))]);
  }

  private parseRaw(): SyntaxNode {
    const { words } = this;
    const opening = words.skipSeparators();
    words.expectQuoted();
    const { tree, groups } = parseEmbedded(words.text.slice(0, words.offset - 1), opening + 1, this.groups);
    this.groups = groups;
    return groupNode(tree);
  }

  private parseCapture(): SyntaxNode {
    const { words } = this;
    const index = ++this.groups;
    const item = this.parseOperand();
    if (!words.eatPhrase('as')) return { kind: 'capture', index, item, span: item.span };
    const start = words.skipSeparators();
    const name = words.expectText();
    if (!isGroupName(name))
      throw words.error('a name starts with a letter or _, and goes on with letters, digits or _', start);
    return { kind: 'capture', index, name, item, span: item.span };
  }

  /** A query in parentheses, or text in quotes. */
  private parseOperand(): SyntaxNode {
    const { words } = this;
    const start = words.skipSeparators();
    if (words.seesString) return { ...literals(words.expectQuoted()), span: words.spanFrom(start) };
    return sequenceNode(this.parseParenthesized(), words.spanFrom(start));
  }

  private parseParenthesized(): SyntaxNode[] {
    const { words } = this;
    const start = words.skipSeparators();
    if (!words.eat('(')) throw words.expected('(');
    const items = words.nested(start, () => this.parseList());
    if (!words.eat(')')) throw words.error('this ( is never closed', start, start);
    if (items.length === 0) throw words.error('there is nothing in these parentheses', start);
    return items;
  }
}

/** A group keeps the characters together, under a count and apart from their neighbours. */
function literals(text: string): SyntaxNode {
  const characters = Array.from(text, (each) => literalNode(each));
  return characters.length === 1 ? characters[0] : groupNode(sequenceNode(characters));
}

/** Makes lazy the count that `node` ends in, and says whether there is one. */
function makeLazy(node: SyntaxNode): boolean {
  if (node.kind === 'repeat') return Boolean(Object.assign(node, { mode: 'lazy' }));
  const last = childrenOf(node).at(-1);
  return last !== undefined && node.kind !== 'look' && makeLazy(last);
}
