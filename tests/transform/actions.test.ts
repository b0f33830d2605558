import { describe, expect, test } from 'vitest';
import { feed, jobStage, latin1, transformed } from '../support/streams.js';

describe('a fixed replacement', () => {
  test.each([
    ['ghp_\\w+', 'key *'],
    ['(ghp_\\w+)', 'key ********'],
    ['(?<=ghp_)(\\w+)', 'key ghp_****'],
    ['ghp_(\\w+)', 'key *****'],
    ['g((h)p)_(t)h15', 'key ******'],
    ['(?<=(key ))ghp(?=(_))', 'key *_th15'],
    ['gh()p', 'key *_th15'],
    ['(x)?ghp', 'key *_th15'],
    ['(^)', '*key ghp_th15'],
  ])('with %s', (scope, expected) => {
    expect(transformed('key ghp_th15', { scope, replace: '*' })).toBe(expected);
  });

  test('counts characters, not bytes', () => {
    expect(transformed('né🤔', { scope: '(.+)$', replace: '*' })).toBe('***');
  });

  test.each([{ wholeMatch: true }, { squeeze: true }])('is written once with %o', (option) => {
    expect(transformed('cat dog', { scope: '(cat|dog)', replace: 'pet', ...option })).toBe('pet pet');
  });
});

describe('a template', () => {
  test.each([
    ['$2 ${1}x \\1 $first ${first}', 'lee annx ann ann ann'],
    ['$0 $$1 $ $- ${', 'ann lee $1 $ $- ${'],
    ['\\n\\r\\t\\0\\\\\\x41\\u{1F914}\\q\\', '\n\r\t\0\\A🤔\\q\\'],
    ['\\U$1\\E $2 \\u$2 \\U\\l$1 ß\\L Σ$3', 'ANN lee Lee aNN SS σ'],
    ['\\u$3$2', 'Lee'],
  ])('%s', (replace, expected) => {
    expect(transformed('ann lee', { scope: '(?<first>\\w+) (\\w+)(!)?', replace, wholeMatch: true })).toBe(expected);
  });

  test.each([
    ['$1a', '${1}a'],
    ['$2', 'group 2'],
    ['${nope}', 'group nope'],
    ['\\u{D800}', 'no Unicode character'],
  ])('%s is refused', (replace, hint) => {
    expect(() => transformed('a', { scope: '(a)', replace })).toThrow(hint);
  });
});

test.each([
  [{ scope: '\\d', delete: true }, 'a1b22', 'ab'],
  [{ scope: 'o|\\d|(ab)', squeeze: true }, 'ooo 123 abab', 'o 1 ab'],
  [{ scope: '\\W', squeeze: true, replace: '-' }, 'a, b\n\nc!', 'a-b\n\nc-'],
  [{ upper: true }, 'straße ŉ', 'STRASSE ʼN'],
  [{ scope: '\\p{Greek}+', lower: true }, 'ΟΔΟΣ WHY', 'οδος WHY'],
  [{ scope: 'a', replace: 'ß', upper: true }, 'cat', 'cSSt'],
  [{ replace: 'all' }, 'a\nb\n', 'all'],
])('the actions %o', (options, input, expected) => {
  expect(transformed(input, options)).toBe(expected);
});

describe('lines', () => {
  test.each([
    ['\\s+$', 'a \r\nb\t\n \rc ', 'a-\r\nb-\n-\rc-'],
    ['^', 'a\r\n\rb\n', '-a\r\n-\r-b\n'],
    ['$', 'a\r\n\nb', 'a-\r\n-\nb-'],
    ['x*', 'a\r\n', '-a-\r\n'],
    ['\\z', 'a\n', 'a\n-'],
    ['^', '', ''],
    ['[^a]|\\W|\\p{Cc}|[[:space:]]|\\X', 'b\r\n', '-\r\n'],
    ['\\n', 'a\r\nb', 'a\r-b'],
    ['[\\x00-\\x1F]', 'a\r\nb', 'a--b'],
    ['[^\\S\\n]', ' \r\n', '-\r\n'],
    ['\\R', 'a\r\nb', 'a-b'],
    ['a[\\s\\S]b|c\\Od|(?s)e.f', 'a\nb c\nd e\nf', '- - -'],
  ])('%s on %j', (scope, input, expected) => {
    expect(transformed(input, { scope, replace: '-' })).toBe(expected);
  });

  test('-U lets classes cross them, but not the dot', () => {
    expect(transformed('a \n b\nc', { scope: '\\s+b.*', replace: '-', multiline: true })).toBe('a-\nc');
  });

  test('-z makes NUL the only line break', () => {
    expect(transformed('a\nb\0c\0', { scope: '^.+$', replace: '<$0>', nullData: true })).toBe('<a\nb>\0<c>\0');
  });
});

test.each([
  ['.', '---'],
  ['[^a]', 'a--'],
  ['\\W', 'a--'],
  ['\\w|\\p{Any}', '-\xff\xc3'],
  ['\\xFF', 'a\xff\xc3'],
  ['(?-u)\\xFF', 'a-\xc3'],
])('%s on bytes that are not UTF-8', (scope, expected) => {
  expect(latin1(feed(jobStage({ scope, replace: '-' }), [0x61, 0xff, 0xc3], [1]))).toBe(expected);
});
