// Parses the escapes that stand for one character or one class, and so mean the same inside and outside brackets.
import { isSurrogate, MAX_CODE_POINT } from '../../base/utf8.js';
import type { Cursor } from './cursor.js';
import { literalNode } from './nodes.js';
import { CONTROL_ESCAPES, classLetters, findSpelled } from './spellings.js';
import type { Literal, PerlClass, Property } from './tree.js';

const HEX_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };
const SURROGATE_PAIR = /u([Dd][89ABab][\dA-Fa-f]{2})\\u([Dd][C-Fc-f][\dA-Fa-f]{2})/y;
const NOT_IN_PCRE: Record<string, string> = {
  C: '\\C, a single code unit, is not supported',
  u: 'PCRE has no \\u; write a code point like \\x{E9}',
  U: 'PCRE has no \\U; write a code point like \\x{E9}',
};

/** The cursor is on the backslash. A digit after it starts an octal escape, as references have been ruled out. */
export function parseEscape(cursor: Cursor, pcre: boolean): Literal | PerlClass | Property {
  const start = cursor.offset++;
  const octal = cursor.peek() <= '7' && cursor.match(/[0-7]{1,3}/y);
  if (octal) return numberedLiteral(cursor, start, Number.parseInt(octal[0], 8), true);
  const numbered = pcre ? parsePcreNumber(cursor, start) : parseNumber(cursor, start);
  if (numbered) return numbered;

  const letter = cursor.next();
  if (letter === '') throw cursor.error('the pattern ends in a backslash; write \\\\ to match one', start);
  if (letter === 'c') return parseControl(cursor, start);
  if (letter === 'p' || letter === 'P') return parseProperty(cursor, start, letter === 'P');

  const span = cursor.spanFrom(start);
  const letters = classLetters(pcre);
  const name = findSpelled(letters, (spelling) => letter === spelling || letter === spelling.toUpperCase());
  if (name) return { kind: 'perlClass', name, negated: letter !== letters[name], span };
  if (letter in CONTROL_ESCAPES) return literalNode(CONTROL_ESCAPES[letter], span);
  if (pcre && letter in NOT_IN_PCRE) throw cursor.error(NOT_IN_PCRE[letter], start);
  if (!(pcre ? /[A-Za-z]/ : /[A-Za-z0-9]/).test(letter)) return literalNode(letter, span);
  const wayOut = !pcre && 'EVo'.includes(letter) ? "for PCRE's give --pcre" : 'write \\\\ to match a backslash';
  throw cursor.error(`unknown escape \\${letter}; ${wayOut}`, start);
}

function parseNumber(cursor: Cursor, start: number): Literal | undefined {
  const halves = cursor.match(SURROGATE_PAIR, 'u')?.slice(1);
  if (halves)
    return literalNode(String.fromCharCode(...halves.map((half) => Number.parseInt(half, 16))), cursor.spanFrom(start));
  if (!(cursor.peek() in HEX_DIGITS)) return undefined;
  const letter = cursor.next();
  const count = HEX_DIGITS[letter];
  const braced = cursor.match(/\{\s*([0-9A-Fa-f]+)\s*\}/y);
  const digits = braced?.[1] ?? cursor.match(new RegExp(`[0-9A-Fa-f]{${count}}`, 'y'))?.[0];
  if (!digits) throw cursor.error(`\\${letter} needs ${count} hexadecimal digits, or any number in braces`, start);
  return numberedLiteral(cursor, start, Number.parseInt(digits, 16), letter === 'x' && !braced);
}

/** To PCRE, `\x` with no digits is NUL. */
function parsePcreNumber(cursor: Cursor, start: number): Literal | undefined {
  const found = cursor.match(/o\{([0-7]+)\}|(?:x\{|N\{U\+)([\dA-Fa-f]+)\}|x(?!\{)([\dA-Fa-f]{0,2})/y);
  if (!found && cursor.match(/o|x\{|N\{/y))
    throw cursor.error('a code point is written like \\x{E9}, \\N{U+E9} or \\o{351}', start);
  if (!found) return undefined;
  const [, octal, braced, bare] = found;
  const codePoint = octal ? Number.parseInt(octal, 8) : Number.parseInt(braced ?? `0${bare}`, 16);
  return numberedLiteral(cursor, start, codePoint, false);
}

function parseControl(cursor: Cursor, start: number): Literal {
  const key = cursor.match(/[ -~]/y)?.[0];
  if (!key) throw cursor.error('\\c needs an ASCII character after it, as in \\cA', start);
  return numberedLiteral(cursor, start, key.toUpperCase().charCodeAt(0) ^ 0x40, false);
}

function numberedLiteral(cursor: Cursor, start: number, codePoint: number, mayBeByte: boolean): Literal {
  if (codePoint > MAX_CODE_POINT || isSurrogate(codePoint)) throw cursor.error('this is no Unicode character', start);
  const literal: Literal = { kind: 'literal', codePoint, span: cursor.spanFrom(start) };
  return mayBeByte && codePoint >= 0x80 && codePoint <= 0xff ? { ...literal, byteEscape: true } : literal;
}

function parseProperty(cursor: Cursor, start: number, capital: boolean): Property {
  const found = cursor.match(/\{(\^?)([^}^!]+)(?:!(=[^}^!]*))?\}|([A-Za-z])/y);
  if (!found) throw cursor.error('a Unicode property is written like \\p{Greek} or \\pL', start);
  const [, caret, name, unequalValue, letter] = found;
  const negations = [capital, caret, unequalValue].filter(Boolean).length;
  return {
    kind: 'property',
    name: letter ?? name + (unequalValue ?? ''),
    negated: negations % 2 === 1,
    span: cursor.spanFrom(start),
  };
}
