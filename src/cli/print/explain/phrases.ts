// What each part of a pattern means, in plain words.
import { print } from '../../../regex/syntax/print.js';
import type {
  AssertionName,
  Bracket,
  ClassItem,
  FlagChange,
  GroupReference,
  Repeat,
  SpecialName,
  SyntaxNode,
} from '../../../regex/syntax/tree.js';
import type { PerlClassName, PosixClassName } from '../../../regex/unicode/named-classes.js';
import { visible } from '../display-width.js';

const ASSERTIONS: Record<AssertionName, string> = {
  lineStart: 'the start of a line',
  lineEnd: 'the end of a line',
  textStart: 'the start of the input',
  textEnd: 'the end of the input',
  textEndBeforeLineBreaks: 'the end of the input, but for line breaks',
  previousMatchEnd: 'where the previous match ended',
  wordBoundary: 'the edge of a word',
  notWordBoundary: 'not the edge of a word',
  wordStart: 'the start of a word',
  wordEnd: 'the end of a word',
  wordStartHalf: 'no word character just before',
  wordEndHalf: 'no word character just after',
};

const SPECIALS: Record<SpecialName, string> = {
  dot: 'any character of a line',
  anyCharacter: 'any character, even a line break',
  notLineBreak: 'any character but a line break',
  lineBreak: 'a line break of any kind',
  grapheme: 'one character as a reader sees it, with its accents',
  keepOut: 'the match starts here; what came before stays',
  fail: 'never matches',
  skipOnFailure: 'if what follows fails, the search goes on from here',
  skip: 'no match; the search goes on from here',
};

const CLASSES: Record<PosixClassName | PerlClassName, string> = {
  alnum: 'a letter or digit',
  alpha: 'a letter',
  ascii: 'a character',
  blank: 'a space or tab',
  cntrl: 'a control character',
  digit: 'a digit',
  graph: 'a visible character',
  horizontalSpace: 'a space of any width, or a tab',
  verticalSpace: 'a vertical space, such as a form feed',
  lower: 'a lower-case letter',
  print: 'a printable character',
  punct: 'a punctuation mark',
  space: 'a white-space character',
  upper: 'an upper-case letter',
  word: 'a letter, digit or _',
  xdigit: 'a hexadecimal digit',
};

const FLAGS: Record<string, string> = {
  i: 'ignoring case',
  m: '^ and $ at every line',
  s: '. matching line breaks',
  x: 'ignoring spaces in the pattern',
  n: 'only named groups capturing',
  J: 'groups sharing names',
  u: 'Unicode',
  U: 'lazy and greedy swapped',
  R: 'CR ending lines too',
};

const OPERATORS = { '&&': 'that is also', '--': 'but not', '~~': 'or else, but not both,' };
const LOOKS = [
  ['only if followed by', 'only if not followed by'],
  ['only if preceded by', 'only if not preceded by'],
];

export function quoted(codePoints: readonly number[]): string {
  return `"${visible(codePoints.map((codePoint) => String.fromCodePoint(codePoint)).join(''))}"`;
}

const groupCalled = (group: GroupReference): string =>
  typeof group === 'number' ? `group ${group}` : `group "${group}"`;

export function phraseFor(node: SyntaxNode, pcre: boolean): string {
  switch (node.kind) {
    case 'literal':
      return `the text ${quoted([node.codePoint])}`;
    case 'perlClass':
    case 'property':
    case 'bracket':
      return classPhrase(node, pcre);
    case 'assertion':
      return pcre && node.name === 'textEndBeforeLineBreaks'
        ? 'the end of the input, but for one line break'
        : ASSERTIONS[node.name];
    case 'special':
      return SPECIALS[node.name];
    case 'sequence':
      return node.items.length === 0 ? 'nothing' : 'in this order';
    case 'alternation':
      return 'one of these, the first that fits';
    case 'repeat':
      return countPhrase(node);
    case 'capture':
      return `group ${node.index}${node.name === undefined ? '' : `, named "${node.name}"`}`;
    case 'group':
      return flagsPhrase(node.flags);
    case 'setFlags':
      return `from here on, ${flagsPhrase(node.flags) || 'with the same flags'}`;
    case 'look':
      return LOOKS[Number(node.behind)][Number(node.negated)];
    case 'atomic':
      return 'the first way that fits, never reconsidered';
    case 'branchReset':
      return 'with groups numbered alike in each branch';
    case 'inCall':
      return node.group === 0 ? 'being inside a call' : `being inside a call of ${groupCalled(node.group)}`;
    case 'absent':
      return 'any text up to where this would start';
    case 'define':
      return 'groups that are only there to be called';
    case 'backreference':
      return `the same text that ${groupCalled(node.group)} matched`;
    case 'call': {
      const called = node.group === 0 ? 'the whole pattern' : `the pattern of ${groupCalled(node.group)}`;
      return `${called} again${pcre ? ', leaving the groups as they were' : ''}`;
    }
    case 'conditional': {
      const otherwise = node.no ? ', or else the last' : '';
      return typeof node.condition === 'object'
        ? `if the first matches, the second${otherwise}`
        : `if ${groupCalled(node.condition)} matched, the first${otherwise}`;
    }
    case 'intersection':
      return `the first, if it is ${node.negated ? 'not' : 'also'} the second`;
  }
}

function countPhrase({ min, max, mode }: Repeat): string {
  const times = (count: number) => (count === 1 ? 'once' : count === 2 ? 'twice' : `${count} times`);
  const bounded = min === max ? times(min) : min === 0 && max === 1 ? 'optional' : `${min} to ${max} times`;
  const count = max < Infinity ? bounded : min === 0 ? 'any number of times' : `${times(min)} or more`;
  return count + { greedy: '', lazy: ', as few as will do', possessive: ', giving none back' }[mode];
}

function flagsPhrase({ on, off }: FlagChange): string {
  return [
    ...Array.from(new Set(on), (flag) => `with ${FLAGS[flag]}`),
    ...Array.from(new Set(off), (flag) => `without ${FLAGS[flag]}`),
  ]
    .join(', ')
    .replace('with ignoring', 'ignoring');
}

function classPhrase(item: ClassItem, pcre: boolean): string {
  if (item.kind === 'literal') return item.byteEscape ? print(item) : quoted([item.codePoint]);
  if (item.kind === 'range') return `${classPhrase(item.first, pcre)} to ${classPhrase(item.last, pcre)}`;
  if (item.kind === 'bracket') return bracketPhrase(item, pcre);
  const phrase =
    item.kind === 'property'
      ? `a character with the property ${item.name}`
      : CLASSES[item.name] + (item.kind === 'posixClass' && (!pcre || item.name === 'ascii') ? ' of ASCII' : '');
  return item.negated ? `anything but ${phrase}` : phrase;
}

function bracketPhrase({ negated, items, operations }: Bracket, pcre: boolean): string {
  const union = (members: readonly ClassItem[]) =>
    members
      .map((member) => (member.kind === 'bracket' ? `(${classPhrase(member, pcre)})` : classPhrase(member, pcre)))
      .join(', ');
  const parts = [union(items), ...operations.map(({ operator, items }) => `${OPERATORS[operator]} ${union(items)}`)];
  return `${negated ? 'anything but' : 'one of'} ${parts.join(' ')}`;
}
