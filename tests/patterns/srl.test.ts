import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PatternError, print, Regex, transform } from '../../src/index.js';
import { parseSrl } from '../../src/srl/index.js';
import { check } from '../support/seed.js';

test.each([
  ['LITERALLY "a.b", Tab backslash, new line', '(?:a\\.b)\\t\\\\\\n'],
  ['letter, uppercase letter from A to F, digit from 1 to 5 number, no digit', '[a-z][A-F][1-5][0-9][^0-9]'],
  [`one of "]\\"", none of abc, anything`, '[\\]"][^abc].'],
  ['any character no character word no word whitespace no whitespace', '\\w\\W\\b\\B\\s\\S'],
  ['digit exactly 3 times, tab once, tab twice, tab between 1 and 2, tab optional', '[0-9]{3}\\t{1}\\t{2}\\t{1,2}\\t?'],
  ['literally "ab" once or more, tab never or more, tab at least 2 times', '(?:ab)+\\t*\\t{2,}'],
  ['begin with any of (tab, digit twice, "x") optional must end', '^(?:\\t|[0-9]{2}|x)?$'],
  ['starts with capture (capture (tab) as "inner", tab), (tab, tab) twice', '^((?<inner>\\t)\\t)(?:\\t\\t){2}'],
  ['capture (anything once or more) until "m"', '(.+?)m'],
  ['tab if followed by "a" if not followed by (digit)', '\\t(?=a)(?![0-9])'],
  ['tab, digit if already had "a", tab if not already had "b"', '\\t(?<=a)[0-9](?<!b)\\t'],
  ['capture (tab), raw "(a|b)\\k<-1>" twice', '(\\t)(?:(a|b)\\k<2>){2}'],
  ['tab, case insensitive, multi line, all lazy', '(?imU:\\t)'],
])('%s', (query, regex) => {
  expect(print(parseSrl(query))).toBe(regex);
});

test('groups are numbered as they stand in the regex', () => {
  expect(
    transform('ab', { scope: 'capture (letter) if already had (capture (letter))', srl: true, replace: '[$1$2]' }),
  ).toBe('a[ab]');
});

test.each([
  ['digit thrice', 'thrice'],
  ['twice', 'twice'],
  ['digit exactly many', 'many'],
  ['literally "a', '"'],
  ['capture (digit', '('],
  ['digit until "a"', 'until'],
  ['letter from z to a', 'letter from z to a'],
  ['tab, raw "a{2,1}"', '{2,1}'],
])('%s is refused at %s', (query, fault) => {
  const start = query.lastIndexOf(fault);
  expect(() => parseSrl(query)).toThrow(expect.objectContaining({ span: { start, end: start + fault.length } }));
});

test('any query gives a regex that compiles, or a typed error', () => {
  const word = fc.constantFrom(
    ...'digit letter from to a 2 ( ) ( ) "x" " capture as until optional twice between and raw literally , word'.split(
      ' ',
    ),
    'any of',
    'one of',
    'if already had',
  );
  check(3000, fc.array(word, { minLength: 1, maxLength: 7 }), (words) => {
    try {
      expect(new Regex(print(parseSrl(words.join(' ')))).programSize).toBeGreaterThan(0);
    } catch (error) {
      expect(error).toBeInstanceOf(PatternError);
      expect(error.pattern).toBe(words.join(' '));
    }
  });
});
