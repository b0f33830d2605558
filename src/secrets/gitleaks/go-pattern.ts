// Reads a pattern as Go does, by respelling what our syntax would take otherwise.
import { PatternError } from '../../base/errors.js';
import { isRegular } from '../../regex/ir/facts.js';
import { type Ir, nodesOfPattern, type Pattern, partsOf } from '../../regex/ir/ir.js';
import { lower } from '../../regex/ir/lower.js';
import { parse } from '../../regex/syntax/parser.js';

const MAX_COUNT = 1000;

const ESCAPE = String.raw`\\(?:[xpP]\{[^}]*\}|x\w\w|[pP]\w|0[0-7]{0,2}|[1-7][0-7]{1,2}|.)`;
const POSIX_CLASS = String.raw`\[:\^?[a-z]+:\]`;
const BRACKET = String.raw`\[(\^?)(?=((?:${POSIX_CLASS}|\\.|.)(?:${POSIX_CLASS}|\\.|[^\]])*))\2\]`;
const TOKEN = new RegExp(String.raw`\\Q.*?(?:\\E|$)|${ESCAPE}|${BRACKET}|\(\?P?<\w+>|\{(?=,)`, 'gsu');
const CLASS = String.raw`${POSIX_CLASS}|\\[dswDSW]|\\[pP](?:\{[^}]*\}|\w)`;
const MEMBER = new RegExp(`(${CLASS})|(${ESCAPE}|.)(?:-(${ESCAPE}|.))?`, 'gsu');

const SPELLINGS: Readonly<Record<string, string>> = {
  '\\d': '[0-9]',
  '\\D': '[^0-9]',
  '\\s': '[\\t\\n\\f\\r ]',
  '\\S': '[^\\t\\n\\f\\r ]',
  '\\w': '[0-9A-Za-z_]',
  '\\W': '[^0-9A-Za-z_]',
  '\\b': '(?-u:\\b)',
  '\\B': '(?-u:\\B)',
  '\\v': '\\x0b',
  '\\<': '<',
  '\\>': '>',
  '{': '\\{',
};

export function readGoPattern(source: string): Pattern {
  const respelled = source.replace(TOKEN, (token, caret: string, members: string | undefined) => {
    if (members !== undefined) return `[${caret}${members.replace(MEMBER, respellMember)}]`;
    // Groups are known by their numbers alone, and Go allows more names than we do.
    return token.startsWith('(') ? '(' : respell(token);
  });
  const pattern = lower({ source: respelled, tree: parse(respelled) }, {});
  if (!nodesOfPattern(pattern).every(isRegular))
    throw new PatternError('unsupported', "Go's patterns have no look-around, back-references or the like", source);
  if (largestCount(pattern.root) > MAX_COUNT)
    throw new PatternError('size-limit', `Go's patterns repeat a part ${MAX_COUNT} times at most`, source);
  return pattern;
}

function respell(token: string): string {
  const isOctal = /^\\(?:0|[1-7][0-7])/.test(token);
  return isOctal ? `\\x{${Number.parseInt(token.slice(1), 8).toString(16)}}` : (SPELLINGS[token] ?? token);
}

/** Go's brackets neither nest nor have operators. */
function respellMember(_: string, named: string | undefined, first: string, last: string | undefined): string {
  const character = (token: string) => (/^[[\]&~^-]$/.test(token) ? `\\${token}` : respell(token));
  if (named !== undefined) return /^\\[dsw]$/.test(named) ? respell(named).slice(1, -1) : respell(named);
  return last === undefined ? character(first) : `${character(first)}-${character(last)}`;
}

/** Counts multiply when they nest. */
function largestCount(ir: Ir): number {
  const inside = partsOf(ir).reduce((most, part) => Math.max(most, largestCount(part)), 1);
  return ir.kind === 'repeat' ? inside * Math.max(1, ir.max === Infinity ? ir.min : ir.max) : inside;
}
