// Parses the escapes that stand for one character or one class, and so mean the same inside and outside brackets.
import { isSurrogate, MAX_CODE_POINT } from '../../base/utf8.js';
import type { Cursor } from './cursor.js';
import { literalNode } from './nodes.js';
import { CONTROL_ESCAPES, findSpelled, PERL_CLASSES } from './spellings.js';
import type { Literal, PerlClass, Property } from './tree.js';

const HEX_DIGITS: Record<string, number> = { x: 2, u: 4, U: 8 };

/** The cursor is on the backslash. Without `octal`, only `\0` starts an octal escape. */
export function parseEscape(cursor: Cursor, octal: boolean): Literal | PerlClass | Property {
  const start = cursor.offset++;
  const octalDigits = cursor.match(octal ? /[0-7]{1,3}/y : /0[0-7]{0,2}/y);
  if (octalDigits) return numberedLiteral(cursor, start, Number.parseInt(octalDigits[0], 8), true);

  const letter = cursor.next();
  if (letter === '') throw cursor.error('the pattern ends in a backslash; write \\\\ to match one', start);
  if (letter in HEX_DIGITS) return parseHex(cursor, start, letter);
  if (letter === 'p' || letter === 'P') return parseProperty(cursor, start, letter === 'P');

  const span = cursor.spanFrom(start);
  if (letter in CONTROL_ESCAPES) return literalNode(CONTROL_ESCAPES[letter], span);
  const name = findSpelled(PERL_CLASSES, (spelling) => letter === spelling || letter === spelling.toUpperCase());
  if (name) return { kind: 'perlClass', name, negated: letter !== PERL_CLASSES[name], span };
  if (/[A-Za-z0-9]/.test(letter))
    throw cursor.error(`unknown escape \\${letter}; write \\\\ to match a backslash`, start);
  return literalNode(letter, span);
}

function parseHex(cursor: Cursor, start: number, letter: string): Literal {
  const count = HEX_DIGITS[letter];
  const braced = cursor.match(/\{\s*([0-9A-Fa-f]+)\s*\}/y);
  const digits = braced?.[1] ?? cursor.match(new RegExp(`[0-9A-Fa-f]{${count}}`, 'y'))?.[0];
  if (!digits) throw cursor.error(`\\${letter} needs ${count} hexadecimal digits, or any number in braces`, start);
  return numberedLiteral(cursor, start, Number.parseInt(digits, 16), letter === 'x' && !braced);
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
