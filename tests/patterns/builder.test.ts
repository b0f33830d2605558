import fc from 'fast-check';
import { expect, test } from 'vitest';
import * as b from '../../src/builder.js';
import { OptionError, Regex, RegexSet } from '../../src/index.js';
import { check } from '../support/seed.js';

const whole = (part) => new Regex(b.seq(b.textStart, part, b.textEnd));

test.each([
  [b.seq('a.b', b.either('c', 'd|')), 'a\\.b(?:c|d\\|)'],
  [b.seq(b.repeat('ab'), b.optional(b.word), b.repeat(b.digit, 3)), '(?:ab)*(?:\\w+)?\\d{3}'],
  [b.repeat(b.either('a', b.either('b', 'c')), { min: 1, max: 2, mode: 'lazy' }), '(?:a|b|c){1,2}?'],
  [b.seq(b.capture(b.letter, 'x'), b.backreference('x'), b.capture('')), '(?<x>\\p{L})\\k<x>()'],
  [b.seq(b.oneOf('^]-'), b.noneOf('a'), b.range('a', 'f'), b.property('Greek')), '[\\^\\]\\-][^a][a-f]\\p{Greek}'],
  [
    b.seq(b.lineStart, b.precededBy('a'), b.notPrecededBy('b'), b.followedBy('c'), b.notFollowedBy('d'), b.lineEnd),
    '(?m:^)(?<=a)(?<!b)(?=c)(?!d)(?m:$)',
  ],
  [
    b.seq(b.wordBoundary, b.ignoreCase(b.literal('a')), b.oneOrMore(b.whitespace), b.wordCharacter, b.anyCharacter),
    '\\b(?i:a)\\s+\\w\\O',
  ],
])('%s prints as it should', (built, regex) => {
  expect(String(built)).toBe(regex);
});

test('a part that is used twice makes two groups', () => {
  const digit = b.capture(b.digit);
  expect(new Regex(b.seq(digit, '-', digit)).replace('1-2', '$2$1')).toBe('21');
});

test('a difference never matches exactly what it excludes', () => {
  const name = b.difference(b.word, b.either('if', 'else'));
  expect(['if', 'else', 'iffy', 'i'].map((text) => whole(name).isMatch(text))).toEqual([false, false, true, true]);
  expect(new Regex(b.seq(b.wordBoundary, name, b.wordBoundary)).replaceAll('if iffy else x', '_')).toBe('if _ else _');
  expect(new RegexSet([name, 'if']).matches('if')).toEqual([0, 1]);
  expect(() => String(name)).toThrow('no regex');
});

test('built patterns match what their sets of strings say', () => {
  const splits = (text) => Array.from({ length: text.length + 1 }, (_, at) => [text.slice(0, at), text.slice(at)]);
  const star = (has) => (text) =>
    text === '' || splits(text).some(([head, rest]) => head !== '' && has(head) && star(has)(rest));
  const { pair } = fc.letrec((tie) => {
    const two = (build, combine) =>
      fc.tuple(tie('pair'), tie('pair')).map(([[x, inX], [y, inY]]) => [build(x, y), combine(inX, inY)]);
    return {
      pair: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom('a', 'b', 'ab', '').map((word) => [b.literal(word), (text) => text === word]),
        two(b.seq, (x, y) => (text) => splits(text).some(([head, rest]) => x(head) && y(rest))),
        two(b.either, (x, y) => (text) => x(text) || y(text)),
        two(b.intersection, (x, y) => (text) => x(text) && y(text)),
        two(b.difference, (x, y) => (text) => x(text) && !y(text)),
        tie('pair').map(([x, inX]) => [b.complement(x), (text) => !inX(text)]),
        tie('pair').map(([x, inX]) => [b.repeat(x), star(inX)]),
      ),
    };
  });
  check(1500, pair, fc.stringMatching(/^[ab]{0,4}$/), ([built, has], text) => {
    expect(whole(built).isMatch(text)).toBe(has(text));
  });
});

test('a long chain is not deep, and a deep one is refused', () => {
  expect(
    String(
      Array(2000)
        .fill('a')
        .reduce((sofar, next) => b.seq(sofar, next)),
    ),
  ).toHaveLength(2000);
  expect(() =>
    Array(2000)
      .fill()
      .reduce((sofar) => b.capture(sofar), 'a'),
  ).toThrow('nested');
});

test.each([
  () => b.repeat('a', { min: 2, max: 1 }),
  () => b.capture('a', '1'),
  () => b.range('b', 'a'),
  () => b.seq(/a/),
])('%s is refused', (build) => {
  expect(build).toThrow(OptionError);
});
