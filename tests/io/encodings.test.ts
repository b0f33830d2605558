import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { cuts } from '../support/arbitraries.js';
import { check } from '../support/seed.js';
import { feed, jobStage, latin1, writtenAfterEach } from '../support/streams.js';

const through = (input, options) => [[Infinity], [1]].map((cuts) => latin1(feed(jobStage(options), input, cuts)));
const twice = (bytes) => [latin1(bytes), latin1(bytes)];

describe.each(['utf8', 'utf16le', 'utf16be', 'utf32le', 'utf32be'])('%s with a mark', (name) => {
  test('keeps the mark, out of every match', () => {
    const encode = (text) => iconv.encode(text, name, { addBOM: true });
    expect(through(encode('café 🤔\r\nx'), { scope: '^.|é|🤔$', replace: '→' })).toEqual(twice(encode('→af→ →\r\n→')));
  });
});

describe.each(['utf16le', 'utf16be'])('%s without a mark', (name) => {
  test.each(['my secret', 'secret\n', '\nsecret', 'Привет, secret\r\n', '“secret”\n'])(
    'is known by its shape in %j',
    (text) => {
      expect(through(iconv.encode(text, name), { scope: 'secret', replace: 'x' })).toEqual(
        twice(iconv.encode(text.replace('secret', 'x'), name)),
      );
    },
  );
});

test('a list separated by NUL is not taken for UTF-16', () => {
  expect(through('a\0b\0c\0d\0', { scope: '\\0', replace: ',' })).toEqual(twice('a,b,c,d,'));
  expect(through('a\0b\0c\0d\0', { scope: 'a', replace: 'xy', nullData: true })).toEqual(twice('xy\0b\0c\0d\0'));
});

test('ordinary text is not held up by detection', () => {
  expect(writtenAfterEach(['ab'], { upper: true })).toEqual(['AB']);
  expect(writtenAfterEach(['я'], { upper: true })).toEqual(['Я']);
});

test.each([
  ['windows-1252', 'café €5', 'é|€', 'è', 'cafè è5'],
  ['shift_jis', '表示 \\ 能', '\\\\|能', '字', '表示 字 字'],
  ['utf-16be', '日本語', '本', 'x', '日x語'],
])('%s works when it is named', (encoding, text, scope, replace, expected) => {
  expect(through(iconv.encode(text, encoding), { scope, replace, encoding })).toEqual(
    twice(iconv.encode(expected, encoding)),
  );
});

test('no byte outside a match changes, whether or not it is valid in the encoding', () => {
  const encoding = fc.constantFrom(undefined, 'windows-1252', 'shift_jis', 'gb18030', 'euc-kr', 'utf-16le', 'utf-16be');
  check(1500, encoding, fc.uint8Array({ maxLength: 40, size: 'max' }), cuts, (encoding, bytes, cuts) => {
    fc.pre(!/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(latin1(bytes)));
    expect(latin1(feed(jobStage({ scope: '\\w', replace: '$0', encoding }), bytes, cuts))).toBe(latin1(bytes));
  });
});

test('detection does not depend on the reads', () => {
  const bytes = fc.array(fc.constantFrom(0, 0, 4, 0x0a, 0x61, 0x61, 0xc3, 0xa9, 0xff, 0xfe, 0xef, 0xbb, 0xbf), {
    maxLength: 14,
  });
  check(3000, bytes, cuts, (bytes, cuts) => {
    fc.pre(!/^(\xff\xfe\0\0|\0\0\xfe\xff)/.test(latin1(bytes)));
    const stage = jobStage({ scope: 'a', replace: 'bb' });
    expect(latin1(feed(stage, bytes, cuts))).toBe(latin1(feed(stage, bytes)));
  });
});

test('a character that the encoding cannot hold is an error', () => {
  expect(() => through('a', { scope: 'a', replace: '→', encoding: 'latin1' })).toThrow('latin1 cannot hold → (U+2192)');
  expect(() => through([0xff, 0xfe, 0x61, 0], { scope: 'a', replace: '\\xFF' })).toThrow('UTF-16LE cannot hold');
});

test.each(['klingon', 'base64'])('%s is no encoding', (encoding) => {
  expect(() => jobStage({ upper: true, encoding })).toThrow('unknown encoding');
});
