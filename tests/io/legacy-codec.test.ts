import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { legacyCodec } from '../../src/io/encodings/legacy-codec.js';
import { cuts } from '../support/arbitraries.js';
import { check } from '../support/seed.js';
import { feed, jobStage, latin1 } from '../support/streams.js';

describe.each(['shift_jis', 'euc-jp', 'gb2312', 'gbk', 'gb18030', 'euc-kr', 'cp950', 'big5'])('%s', (encoding) => {
  const codec = legacyCodec(encoding, encoding);

  test('every two bytes are kept, and are one character if they spell one', () => {
    const wrong = [];
    for (let code = 0x8000; code <= 0xffff; code++) {
      const bytes = Buffer.of(code >> 8, code & 0xff);
      const { text } = codec.decode(bytes, true);
      const meant = iconv.decode(bytes, encoding);
      const isOne = [...meant].length === 1 && meant !== '\ufffd';
      const isSplit = isOne && ([...text].length !== 1 || codec.decode(bytes.subarray(0, 1), false).used > 0);
      if (isSplit || !bytes.equals(codec.encode(text))) wrong.push(code.toString(16));
    }
    expect(wrong).toEqual([]);
  }, 30_000);

  test('characters do not depend on the reads', () => {
    const byte = fc.constantFrom(0x0a, 0x30, 0x39, 0x61, 0x80, 0x81, 0x8e, 0x8f, 0xa1, 0xa2, 0xe3, 0xed, 0xfe, 0xff);
    check(200, fc.array(byte, { maxLength: 16 }), cuts, (bytes, cuts) => {
      const stage = jobStage({ scope: '.', replace: '<$0>', encoding });
      const input = [0x20, ...bytes];
      expect(latin1(feed(stage, input, cuts))).toBe(latin1(feed(stage, input)));
    });
  });
});

test.each([
  ['shift_jis', '\xed\x61'],
  ['shift_jis', '\xfc\x61'],
  ['big5', '\x81\x61'],
  ['euc-jp', '\x8f\xa1\xb0'],
  ['gb18030', '\x85\x30\x81\x30'],
  ['gb18030', '\xe3\x32\x9a\x35'],
])('%s keeps %j whole', (encoding, character) => {
  const stage = jobStage({ scope: '\\w', replace: 'b', encoding });
  expect(latin1(feed(stage, Buffer.from(`${character}a`, 'latin1'), [1]))).toBe(`${character}b`);
});
