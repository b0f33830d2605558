import fc from 'fast-check';
import { expect, test } from 'vitest';
import { cuts } from '../support/arbitraries.js';
import { check } from '../support/seed.js';
import { feed, jobStage, transformed } from '../support/streams.js';

const pick = fc.constantFrom;
const step = pick(
  'a',
  'b+',
  '.*',
  '\\s*',
  '^',
  '$',
  '\\n',
  '\\n+',
  '\\n?',
  '[ \\n]',
  '(?:a|\\n)',
  '(?=\\n)',
  '(?!\\n)',
  '\\b',
);
const linePattern = fc
  .tuple(pick('a', '^', '.+', '(?<=a)', '\\w*$'), fc.array(step, { maxLength: 4 }))
  .map(([first, rest]) => first + rest.join(''));
const lfText = fc.array(pick('a', 'b', ' ', '\n', '\n'), { maxLength: 16 }).map((parts) => parts.join(''));
const asCrlf = (text) => text.replaceAll('\n', '\r\n');

test('line patterns treat CRLF text as they do LF text', () => {
  check(3000, linePattern, lfText, cuts, (scope, text, cuts) => {
    const stage = jobStage({ scope, replace: '<$0>' });
    expect(`${feed(stage, asCrlf(text), cuts)}`).toBe(asCrlf(`${feed(stage, text)}`));
  });
});

test.each([
  ['\\r$', '', 'a\r\nb\rc\r', 'a\nb\rc'],
  ['[ \\r]+$', '', 'a \r\n', 'a\n'],
  ['\\n', '|', 'a\r\nb\n', 'a\r|b|'],
  ['\\n{2,}', '\n', 'a\r\n\r\n\r\nb', 'a\r\nb'],
  ['(?<!\\r)\\n', '\r\n', 'a\r\nb\n', 'a\r\nb\r\n'],
  ['\\z', '!', 'a\n', 'a\n!'],
  ['\\z', '!', 'a', 'a!'],
  ['\\z', '!', '', ''],
  ['$', '!', 'a\n', 'a!\n'],
  ['\\x{FEFF}', '', '\ufeffa', 'a'],
  ['^\\x{FEFF}?a', 'x', '\ufeffa\na', 'x\nx'],
  ['[^\\x{FEFF}]|^', 'x', '\ufeffa', '\ufeffx'],
  ['b\\x{FEFF}|.', 'x', '\ufeffa', '\ufeffx'],
])('%s to %j in %j', (scope, replace, input, expected) => {
  expect(transformed(input, { scope, replace })).toBe(expected);
});

test.each([
  ['\\z', 'a\n', '>a\n<'],
  ['\\x{FEFF}', '\ufeffa\n', '<>a\n'],
])('beside %s, another rule keeps its own meaning', (scope, input, expected) => {
  const rules = [
    { scope: '^a?\\b{end}|^', replace: '>$0' },
    { scope, replace: '<' },
  ];
  expect(transformed(input, { rules })).toBe(expected);
});

test('the mark is never printed among the matches', () => {
  expect(transformed('\ufeffa1', { scope: '\\d', onlyMatching: true })).toBe('1\n');
});
