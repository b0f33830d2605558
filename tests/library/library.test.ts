import { Readable } from 'node:stream';
import { text } from 'node:stream/consumers';
import { execaNode } from 'execa';
import { describe, expect, test } from 'vitest';
import { BetterlettersError, createTransform, OptionError, Regex, RegexSet, transform } from '../../src/index.js';
import { scratch } from '../support/command.js';

describe('Regex', () => {
  test('gives UTF-16 offsets for a string, and byte offsets for bytes', () => {
    const regex = new Regex('(?<word>\\w+)(!)?');
    expect(regex.captures('🤔 né')?.get('word')).toEqual({ start: 3, end: 5, text: 'né' });
    expect(regex.find(Buffer.from('🤔 né'))).toEqual({ start: 5, end: 8, text: Buffer.from('né') });
    expect([regex.captures('a')?.get(2), regex.captures('a')?.get(9), regex.captures('a')?.length]).toEqual([
      undefined,
      undefined,
      3,
    ]);
    expect(regex.captureNames).toEqual([undefined, 'word', undefined]);
  });

  test('searches from an offset, still seeing what is before it', () => {
    const regex = new Regex('\\b\\w');
    expect([4, 1, 0, 5, 99].map((from) => regex.find('éb 🤔c', from)?.start)).toEqual([5, 5, 0, 5, undefined]);
  });

  test('has the usual defaults, not those of the command', () => {
    expect(new Regex('^b|\\s').replaceAll('a\nb', '-')).toBe('a-b');
    expect(new Regex('').replaceAll('', '-')).toBe('-');
  });

  test('replaces by template or by function', () => {
    const regex = new Regex('(?<n>\\d)');
    expect(regex.replace('1 2', '<$n$nope>')).toBe('<1> 2');
    expect(regex.replaceN('1 2 3', 2, '**')).toBe('** ** 3');
    expect(regex.replaceAll('1 2', (captures) => `$${regex.find(captures.get(0).text)?.text}`)).toBe('$1 $2');
    expect(regex.replaceAll(Uint8Array.of(0xff, 0x31), 'x')).toEqual(Uint8Array.of(0xff, 0x78));
  });

  test('keeps unpaired surrogates', () => {
    expect(new Regex('a').replaceAll('\ud800a\udc00', 'b')).toBe('\ud800b\udc00');
    expect(new Regex('a').find('\ud800a')?.start).toBe(1);
    expect(transform('\ud800a', { upper: true })).toBe('\ud800A');
  });

  test('splits', () => {
    const comma = new Regex(', *');
    expect([comma.split('a, b,'), comma.splitN('a,b,c', 2), comma.splitN('a,b', 0), comma.split('')]).toEqual([
      ['a', 'b', ''],
      ['a', 'b,c'],
      [],
      [''],
    ]);
  });

  test('lets two iterations run at once', () => {
    const regex = new Regex('\\d');
    const [first, second] = [regex.findIter('1a2'), regex.findIter('bb34')];
    expect([first, second, first, second].map((matches) => matches.next().value.start)).toEqual([0, 2, 2, 3]);
  });

  test.each([
    ['É', { ignoreCase: true }, 'é', 'é'],
    ['^b$', { multiline: true, crlf: true }, 'a\r\nb\r\n', 'b'],
    ['^.+', { multiline: true, lineTerminator: '\0' }, 'a\nb\0c', 'a\nb'],
    ['a .', { extended: true, dotAll: true }, 'a\n', 'a\n'],
    ['a+', { swapGreed: true }, 'aa', 'a'],
    ['\\w+', { unicode: false }, 'aé', 'a'],
    ['\\141', { octal: true }, 'a', 'a'],
    ['a|ab', { matchKind: 'leftmost-longest' }, 'ab', 'ab'],
  ])('%s takes %o', (pattern, options, input, expected) => {
    expect(new Regex(pattern, options).find(input)?.text).toBe(expected);
  });

  test('has a size that the limit bounds', () => {
    const { programSize } = new Regex('a{50}');
    expect(new Regex('a{50}', { sizeLimit: programSize }).isMatch('a'.repeat(50))).toBe(true);
    expect(() => new Regex('a{50}', { sizeLimit: programSize - 1 })).toThrow('size limit');
  });
});

test('RegexSet says which patterns match, and where', () => {
  const set = new RegexSet(['\\d+', '1', '(a)\\1', 'z', '^$']);
  expect([set.matches('aa 12'), set.matches('z'), set.matches('')]).toEqual([[0, 1, 2], [3], [4]]);
  expect([...set.findIter('aa 12')]).toEqual([
    { pattern: 2, start: 0, end: 2, text: 'aa' },
    { pattern: 0, start: 3, end: 5, text: '12' },
  ]);
  expect([set.isMatch('-'), new RegexSet([]).isMatch(''), new RegexSet([]).matches('')]).toEqual([false, false, []]);
});

describe('transform', () => {
  test('gives bytes in the encoding that it got', () => {
    expect(transform(Buffer.from('\ufeffé', 'utf16le'), { upper: true })).toEqual(Buffer.from('\ufeffÉ', 'utf16le'));
  });

  test.each([
    [{}],
    [{ secret: true }],
    [{ scope: /a/, replace: 'b' }],
    [{ scope: [], replace: '' }],
    [{ scope: 'a', maxCount: -1, replace: '' }],
  ])('refuses %o', (options) => {
    expect(() => transform('a', options)).toThrow(OptionError);
  });

  test('works as a stream', async () => {
    const pieces = ['one t', 'wo', ' three'].map((piece) => Buffer.from(piece));
    expect(await text(Readable.from(pieces).pipe(createTransform({ scope: 't\\w+', upper: true })))).toBe(
      'one TWO THREE',
    );
  });

  test('reports a limit as an error of the stream', async () => {
    const stream = Readable.from([Buffer.alloc(5000, 'a')]).pipe(
      createTransform({ scope: 'a+b', replace: '', maxBuffer: '1K' }),
    );
    await expect(text(stream)).rejects.toSatisfy(
      (error) => error instanceof BetterlettersError && error.code === 'max-buffer',
    );
  });
});

test('importing the built library reads no asset and changes nothing', async () => {
  const dir = scratch({
    'probe.mjs': `
      import fs from 'node:fs';
      import { syncBuiltinESMExports } from 'node:module';
      const state = () => JSON.stringify([Object.keys(globalThis), process.eventNames()]);
      const before = state();
      const { readFileSync } = fs;
      fs.readFileSync = (path, ...rest) => (/assets/.test(path) && console.log(path), readFileSync(path, ...rest));
      syncBuiltinESMExports();
      await import(${JSON.stringify(`${process.cwd()}/dist/lib/index.js`)});
      console.log(state() === before);`,
  });
  expect((await execaNode(dir.path('probe.mjs'))).stdout).toBe('true');
});
