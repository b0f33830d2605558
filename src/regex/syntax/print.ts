// Writes a syntax tree as regex text that parses back to the same tree.
import { PatternError } from '../../base/errors.js';
import { isSurrogate, MAX_CODE_POINT } from '../../base/utf8.js';
import { CharSet } from '../unicode/char-set.js';
import { perlClass } from '../unicode/named-classes.js';
import { bracketNode, literalNode, rangeNode } from './nodes.js';
import type { ParseOptions } from './parser.js';
import {
  ASSERTIONS,
  CONTROL_ESCAPES,
  classLetters,
  findSpelled,
  flagLetters,
  PCRE_SPELLINGS,
  SPECIALS,
} from './spellings.js';
import type { Bracket, ClassItem, Conditional, FlagChange, Literal, PerlClass, Repeat, SyntaxNode } from './tree.js';

const OPENINGS = { atomic: '(?>', absent: '(?~', define: '(?(DEFINE)', branchReset: '(?|' };
const MODE_SUFFIXES = { greedy: '', lazy: '?', possessive: '+' };

/** Makes a pattern that matches exactly `text`, inside or outside brackets and under any flags. */
export function escapeText(text: string): string {
  return Array.from(text, (character) => escapeCharacter(character, /[\\.+*?()|[\]{}^$#&~ -]/)).join('');
}

/** With `pcre`, the text is for a parser that is given `pcre` too. */
export function print(node: SyntaxNode, options?: Pick<ParseOptions, 'pcre'>): string {
  return new Printer(options?.pcre ?? false).print(node);
}

function escapeCharacter(character: string, special: RegExp): string {
  if (special.test(character)) return `\\${character}`;
  const letter = findSpelled(CONTROL_ESCAPES, (control) => control === character);
  if (letter) return `\\${letter}`;
  const code = character.charCodeAt(0);
  const unseen = code < 0x20 || (code >= 0x7f && code < 0xa0) || /[^\S ]/.test(character);
  return unseen && !isSurrogate(code) ? `\\x{${code.toString(16).toUpperCase()}}` : character;
}

/** A class that the dialect has no letter for, as ranges. */
function spelledOut({ name, negated }: PerlClass): ClassItem[] {
  const members = perlClass(name, true);
  const set = negated ? CharSet.range(0, MAX_CODE_POINT).subtract(members) : members;
  const literal = (codePoint: number) => literalNode(String.fromCodePoint(codePoint));
  return Array.from(set.ranges(), ([first, last]) =>
    first === last ? literal(first) : rangeNode(literal(first), literal(last)),
  );
}

class Printer {
  constructor(private readonly pcre: boolean) {}

  print(node: SyntaxNode, inSequence = false): string {
    const { pcre } = this;
    switch (node.kind) {
      case 'literal':
        return this.literal(node, /[\\.+*?()|[{^$# ]/);
      case 'perlClass':
        return node.name in classLetters(pcre)
          ? this.classItem(node)
          : this.bracket(bracketNode(spelledOut({ ...node, negated: false }), node.negated));
      case 'property':
        return this.classItem(node);
      case 'bracket':
        return this.bracket(node);
      case 'assertion':
        return (pcre && PCRE_SPELLINGS[node.name]) || ASSERTIONS[node.name];
      case 'special':
        if (!pcre && node.name === 'skipOnFailure') return `(?:|${SPECIALS.skip})`;
        return (pcre && PCRE_SPELLINGS[node.name]) || SPECIALS[node.name];
      case 'sequence':
        return node.items.map((item) => this.print(item, true)).join('');
      case 'alternation': {
        const branches = node.items.map((item) => this.print(item)).join('|');
        return inSequence ? `(?:${branches})` : branches;
      }
      case 'repeat':
        return this.repeat(node);
      case 'capture':
        return `(${node.name === undefined ? '' : `?<${node.name}>`}${this.print(node.item)})`;
      case 'group':
        return `(?${this.flags(node.flags)}:${this.print(node.item)})`;
      case 'setFlags':
        return `(?${this.flags(node.flags) || (pcre ? '' : '#')})`;
      case 'look':
        return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${this.print(node.item)})`;
      case 'atomic':
      case 'absent':
      case 'define':
      case 'branchReset':
        if (pcre && node.kind === 'absent') throw this.lacks('the absent operator');
        // An empty comment keeps a leading `|` from making another operator of `(?~`.
        return `${OPENINGS[node.kind]}${this.print(node.item).replace(/^\|/, '(?#)|')})`;
      case 'backreference':
        return pcre ? `\\g{${node.group}}` : `\\k<${node.group}>`;
      case 'call':
        return `\\g<${node.group}>`;
      case 'inCall':
        if (!pcre) throw this.lacks('the condition R');
        return `(R${typeof node.group === 'string' ? '&' : ''}${node.group || ''})`;
      case 'conditional':
        return `(?${this.condition(node)}${this.print(node.yes, true)}${node.no ? `|${this.print(node.no, pcre)}` : ''})`;
      case 'intersection':
        throw new PatternError('unsupported', 'no regex can say an intersection, difference or complement', '');
    }
  }

  private literal({ codePoint, byteEscape }: Literal, special: RegExp): string {
    const hex = codePoint.toString(16).toUpperCase();
    if (byteEscape) return `\\x${hex}`;
    const character = String.fromCodePoint(codePoint);
    // To PCRE `\v` is a class, and the direction marks are white space.
    return this.pcre && /[\v\u200e\u200f]/.test(character) ? `\\x{${hex}}` : escapeCharacter(character, special);
  }

  /** PCRE's `n`, `J` and `xx` have done their work once the tree is made, so they can be left out. */
  private flags({ on, off }: FlagChange): string {
    const foreign = [...on, ...off].find((letter) => !flagLetters(true).includes(letter));
    if (this.pcre && foreign) throw this.lacks(`the flag ${foreign}`);
    const [kept, dropped] = [on, off].map((letters) =>
      this.pcre ? letters : [...new Set(letters)].filter((letter) => flagLetters(false).includes(letter)).join(''),
    );
    return dropped ? `${kept}-${dropped}` : kept;
  }

  private repeat({ item, min, max, mode }: Repeat): string {
    const operand = item.kind === 'sequence' ? `(?:${this.print(item)})` : this.print(item, true);
    const count = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
    // After another repeat, `?` and `+` would change that one's mode.
    const short = item.kind === 'repeat' ? undefined : { '{0,}': '*', '{1,}': '+', '{0,1}': '?' }[count];
    return operand + (short ?? count) + MODE_SUFFIXES[mode];
  }

  private condition({ condition }: Conditional): string {
    if (typeof condition !== 'object')
      return this.pcre && typeof condition === 'number' ? `(${condition})` : `(<${condition}>)`;
    if (condition.kind === 'look' || condition.kind === 'inCall') return this.print(condition);
    if (this.pcre) throw this.lacks('a pattern as a condition');
    // An empty comment keeps a pattern from being read as a group's name or number.
    return `((?#)${this.print(condition)})`;
  }

  private classItem(item: ClassItem): string {
    switch (item.kind) {
      case 'literal':
        return this.literal(item, this.pcre ? /[\\[\]^:.= -]/ : /[\\[\]^&~:-]/);
      case 'range':
        return `${this.classItem(item.first)}-${this.classItem(item.last)}`;
      case 'perlClass': {
        const letter = classLetters(this.pcre)[item.name];
        return letter ? `\\${item.negated ? letter.toUpperCase() : letter}` : this.union(spelledOut(item));
      }
      case 'posixClass':
        return `[:${item.negated ? '^' : ''}${item.name}:]`;
      case 'property':
        return `\\${item.negated ? 'P' : 'p'}{${item.name}}`;
      case 'bracket':
        if (this.pcre) throw this.lacks('a bracket inside another');
        return this.bracket(item);
    }
  }

  private union(items: readonly ClassItem[]): string {
    return items.map((item) => this.classItem(item)).join('');
  }

  private bracket({ negated, items, operations }: Bracket): string {
    if (this.pcre && (operations.length > 0 || items.length === 0))
      throw this.lacks('an empty bracket, or one with operators');
    const applied = operations.map((operation) => operation.operator + this.union(operation.items)).join('');
    // At the very start, `]` and `--` would be literals.
    const first = items.length === 0 && !/^[&~]/.test(applied) ? '\\Q\\E' : this.union(items);
    return `[${negated ? '^' : ''}${first}${applied}]`;
  }

  private lacks(what: string): PatternError {
    return new PatternError('unsupported', `${what} cannot be written ${this.pcre ? 'with' : 'without'} pcre`, '');
  }
}
