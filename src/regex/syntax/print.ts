// Writes a syntax tree as regex text that parses back to the same tree.
import { PatternError } from '../../base/errors.js';
import { isSurrogate } from '../../base/utf8.js';
import { ASSERTIONS, CONTROL_ESCAPES, findSpelled, PERL_CLASSES, SPECIALS } from './spellings.js';
import type { Bracket, ClassItem, Conditional, FlagChange, Literal, Repeat, SyntaxNode } from './tree.js';

const OPENINGS = { atomic: '(?>', absent: '(?~', define: '(?(DEFINE)' };
const MODE_SUFFIXES = { greedy: '', lazy: '?', possessive: '+' };

/** Makes a pattern that matches exactly `text`, inside or outside brackets and under any flags. */
export function escapeText(text: string): string {
  return Array.from(text, (character) => escapeCharacter(character, /[\\.+*?()|[\]{}^$#&~ -]/)).join('');
}

export function print(node: SyntaxNode): string {
  return printNode(node, false);
}

function escapeCharacter(character: string, special: RegExp): string {
  if (special.test(character)) return `\\${character}`;
  const letter = findSpelled(CONTROL_ESCAPES, (control) => control === character);
  if (letter) return `\\${letter}`;
  const code = character.charCodeAt(0);
  const unseen = code < 0x20 || (code >= 0x7f && code < 0xa0) || /[^\S ]/.test(character);
  return unseen && !isSurrogate(code) ? `\\x{${code.toString(16).toUpperCase()}}` : character;
}

function printLiteral({ codePoint, byteEscape }: Literal, special: RegExp): string {
  return byteEscape
    ? `\\x${codePoint.toString(16).toUpperCase()}`
    : escapeCharacter(String.fromCodePoint(codePoint), special);
}

function printNode(node: SyntaxNode, inSequence: boolean): string {
  switch (node.kind) {
    case 'literal':
      return printLiteral(node, /[\\.+*?()|[{^$# ]/);
    case 'perlClass':
    case 'property':
    case 'bracket':
      return printClassItem(node);
    case 'assertion':
      return ASSERTIONS[node.name];
    case 'special':
      return SPECIALS[node.name];
    case 'sequence':
      return node.items.map((item) => printNode(item, true)).join('');
    case 'alternation': {
      const branches = node.items.map(print).join('|');
      return inSequence ? `(?:${branches})` : branches;
    }
    case 'repeat':
      return printRepeat(node);
    case 'capture':
      return `(${node.name === undefined ? '' : `?<${node.name}>`}${print(node.item)})`;
    case 'group':
      return `(?${printFlags(node.flags)}:${print(node.item)})`;
    case 'setFlags':
      return `(?${printFlags(node.flags)})`;
    case 'look':
      return `(?${node.behind ? '<' : ''}${node.negated ? '!' : '='}${print(node.item)})`;
    case 'atomic':
    case 'absent':
    case 'define':
      // An empty comment keeps a leading `|` from making another operator of `(?~`.
      return `${OPENINGS[node.kind]}${print(node.item).replace(/^\|/, '(?#)|')})`;
    case 'backreference':
      return `\\k<${node.group}>`;
    case 'call':
      return `\\g<${node.group}>`;
    case 'conditional':
      return `(?${printCondition(node)}${printNode(node.yes, true)}${node.no ? `|${print(node.no)}` : ''})`;
    case 'intersection':
      throw new PatternError('unsupported', 'no regex can say an intersection, difference or complement', '');
  }
}

function printFlags({ on, off }: FlagChange): string {
  return off ? `${on}-${off}` : on;
}

function printRepeat({ item, min, max, mode }: Repeat): string {
  const operand = item.kind === 'sequence' ? `(?:${print(item)})` : printNode(item, true);
  const count = min === max ? `{${min}}` : `{${min},${max === Infinity ? '' : max}}`;
  // After another repeat, `?` and `+` would change that one's mode.
  const short = item.kind === 'repeat' ? undefined : { '{0,}': '*', '{1,}': '+', '{0,1}': '?' }[count];
  return operand + (short ?? count) + MODE_SUFFIXES[mode];
}

function printCondition({ condition }: Conditional): string {
  if (typeof condition !== 'object') return `(<${condition}>)`;
  // An empty comment keeps a pattern from being read as a group's name or number.
  return condition.kind === 'look' ? print(condition) : `((?#)${print(condition)})`;
}

function printClassItem(item: ClassItem): string {
  switch (item.kind) {
    case 'literal':
      return printLiteral(item, /[\\[\]^&~:-]/);
    case 'range':
      return `${printClassItem(item.first)}-${printClassItem(item.last)}`;
    case 'perlClass':
      return `\\${item.negated ? PERL_CLASSES[item.name].toUpperCase() : PERL_CLASSES[item.name]}`;
    case 'posixClass':
      return `[:${item.negated ? '^' : ''}${item.name}:]`;
    case 'property':
      return `\\${item.negated ? 'P' : 'p'}{${item.name}}`;
    case 'bracket':
      return printBracket(item);
  }
}

function printBracket({ negated, items, operations }: Bracket): string {
  const union = (members: readonly ClassItem[]) => members.map(printClassItem).join('');
  const applied = operations.map((operation) => operation.operator + union(operation.items)).join('');
  // At the very start, `]` and `--` would be literals.
  const first = items.length === 0 && !/^[&~]/.test(applied) ? '\\Q\\E' : union(items);
  return `[${negated ? '^' : ''}${first}${applied}]`;
}
