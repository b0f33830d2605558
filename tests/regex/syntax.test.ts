import fc from 'fast-check';
import { expect, test } from 'vitest';
import { escape as escapeText, PatternError, parse, print, Regex, walk } from '../../src/index.js';
import { anyPattern } from '../support/arbitraries.js';
import { check } from '../support/seed.js';

const FRAGMENTS = [
  ...'()()[][]{}|*+?^$.\\-&~,:#<>=! \n01abnxé🤔',
  ...[
    '(?',
    '(?:',
    '(?=',
    '(?<',
    '(?<n>',
    '(?P<',
    '(?P=n)',
    '(?(',
    '(?(1)',
    '(?(DEFINE)',
    '(?~',
    '(?#',
    '(?x)',
    '(?i)',
    '(?-u)',
    '(*F)',
  ],
  ...[
    '\\k<',
    '\\g<',
    '\\1',
    '\\p{',
    '\\pL',
    '\\x',
    '\\xFF',
    '\\u{',
    '\\b',
    '\\b{start}',
    '\\Q',
    '\\E',
    '\\w',
    '\\K',
    '\\0',
  ],
  ...['[^', '[:alpha:]', '&&', '--', '~~', '{2}', '{1,', '\ud800'],
];
const soup = fc.array(fc.constantFrom(...FRAGMENTS), { maxLength: 9 }).map((parts) => parts.join(''));
const withoutSpans = (tree) => JSON.stringify(tree, (key, value) => (key === 'span' ? undefined : value));

function errorOf(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return undefined;
}

test('any string compiles, or gives a typed error with a span inside it', () => {
  check(10_000, fc.oneof(soup, soup, fc.string({ unit: 'binary' })), (source) => {
    const error = errorOf(() => new Regex(source).captures('ab0 é\n'));
    if (!error) return;
    expect(error).toBeInstanceOf(PatternError);
    expect(0 <= error.span.start && error.span.start < error.span.end && error.span.end <= source.length).toBe(true);
  });
});

test('a printed tree parses back to itself', () => {
  check(10_000, fc.oneof(soup, soup, soup, anyPattern), (source) => {
    if (errorOf(() => parse(source))) return;
    const tree = parse(source);
    expect(withoutSpans(parse(print(tree)))).toBe(withoutSpans(tree));
  });
});

test('escaped text matches itself, also under the x flag', () => {
  check(
    1000,
    fc.oneof(soup, fc.string({ unit: 'binary' })).filter((text) => text.isWellFormed()),
    (text) => {
      expect(new Regex(`(?x)\\A${escapeText(text)}\\z`).isMatch(text)).toBe(true);
    },
  );
});

test('a word read as a run means what its characters do one by one', () => {
  const word = fc.stringMatching(/^[ab1_-]{1,5}$/);
  const tail = fc.constantFrom('', '*', '{2}', '+?', ' ?', '(?#c)+', '|b', '\\d');
  check(300, fc.tuple(fc.boolean(), word, tail), ([extended, text, rest]) => {
    const oneByOne = [...text].join('(?#)');
    expect(print(parse(text + rest, { extended }))).toBe(print(parse(oneByOne + rest, { extended })));
  });
});

test('ignoring ASCII case adds the other case of each letter in a range, and nothing else', () => {
  const ascii = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));
  const code = fc.integer({ min: 0x30, max: 0x7f });
  check(200, fc.tuple(code, code), (ends) => {
    const range = `[${ends
      .sort((a, b) => a - b)
      .map((end) => `\\x${end.toString(16)}`)
      .join('-')}]`;
    const [ours, theirs] = [new Regex(`(?i-u)${range}`), new RegExp(range, 'i')];
    expect(ascii.filter((each) => ours.isMatch(each))).toEqual(ascii.filter((each) => theirs.test(each)));
  });
});

test('each node spans its own text', () => {
  const source = 'é(?<n>a|[bc]+?)\\k<n>';
  const parts = [];
  walk(parse(source), ({ kind, span }) => parts.push(`${kind} ${source.slice(span.start, span.end)}`));
  expect(parts).toEqual([
    `sequence ${source}`,
    'literal é',
    'capture (?<n>a|[bc]+?)',
    'alternation a|[bc]+?',
    'literal a',
    'repeat [bc]+?',
    'bracket [bc]',
    'backreference \\k<n>',
  ]);
});

test.each([
  ['ab(cd', '(', 'never closed'],
  ['ab)', ')', 'closes no group'],
  ['a[b', '[', 'never closed'],
  ['*a', '*', 'nothing to repeat'],
  ['a{3,2}', '{3,2}', 'backwards'],
  ['[z-a]', 'z-a', 'backwards'],
  ['[\\d-[a]]', '\\d-', 'hyphen'],
  ['a\\', '\\', 'ends in a backslash'],
  ['\\y', '\\y', 'unknown escape'],
  ['\\x{110000}', '\\x{110000}', 'no Unicode character'],
  ['a\\p{Nope}', '\\p{Nope}', 'unknown Unicode property'],
  ['[[:nope:]]', '[:nope:]', 'unknown class'],
  ['(?z)', '(?z', 'unknown flag'],
  ['(?<1a>x)', '(?<1a>', 'group name'],
  ['(a)\\2', '\\2', 'no group 2'],
  ['(?<a>\\g<a>b)', '\\g<a>', 'never ends'],
  ['(?-u)\\pL', '\\pL', '(?-u)'],
  ['(*THEN)', '(*THEN', 'control verb'],
])('%s is refused at %s', (source, fault, cause) => {
  const { code, span, message } = errorOf(() => new Regex(source));
  expect([code, source.slice(span.start, span.end)]).toEqual(['syntax', fault]);
  expect(message).toContain(cause);
});
