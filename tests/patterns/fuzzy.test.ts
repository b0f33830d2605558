import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Regex } from '../../src/index.js';
import { cuts } from '../support/arbitraries.js';
import { check } from '../support/seed.js';
import { feed, jobStage, transformed, writtenAfterEach } from '../support/streams.js';

function distance(word, text, [insertion, deletion, substitution]) {
  let row = Array.from({ length: text.length + 1 }, (_, at) => at * insertion);
  for (const wanted of word) {
    const next = [row[0] + deletion];
    for (const [at, seen] of text.entries())
      next.push(Math.min(row[at] + (wanted === seen ? 0 : substitution), row[at + 1] + deletion, next[at] + insertion));
    row = next;
  }
  return row.at(-1);
}

/** Ranks every stretch of the text, and takes each that overlaps none taken before it. */
function bruteForce(words, text, budget, costs) {
  const characters = [...text];
  const candidates = characters.flatMap((_, start) =>
    characters.slice(start).map((_, extra) => {
      const stretch = characters.slice(start, start + extra + 1);
      const cost = stretch.includes('\n') ? Infinity : Math.min(...words.map((word) => distance(word, stretch, costs)));
      return { start, end: start + extra + 1, cost };
    }),
  );
  const taken = [];
  for (const next of candidates
    .filter(({ cost }) => cost <= budget)
    .sort((a, b) => a.cost - b.cost || a.start - b.start || b.end - a.end)) {
    if (taken.every(({ start, end }) => end <= next.start || start >= next.end)) taken.push(next);
  }
  return characters
    .map(
      (each, at) =>
        (taken.some(({ start }) => start === at) ? '<' : '') +
        each +
        (taken.some(({ end }) => end === at + 1) ? '>' : ''),
    )
    .join('');
}

test('the matches are those of a brute-force edit distance, however the input is cut', () => {
  const patterns = fc.oneof(
    fc
      .array(fc.stringMatching(/^[abé]{1,5}$/), { minLength: 1, maxLength: 2 })
      .map((words) => [words.join('|'), words]),
    fc.constantFrom(
      ['a[bc]a?', ['ab', 'ac', 'aba', 'aca']],
      ['(ab){1,2}', ['ab', 'abab']],
      ['a*', Array.from({ length: 20 }, (_, count) => 'a'.repeat(count))],
    ),
  );
  const cost = fc.constantFrom(1, 1, 1, 2, 3, 0);
  check(
    800,
    patterns,
    fc.stringMatching(/^[aabbcé\n]{0,16}$/, { size: 'max' }),
    fc.nat(3),
    fc.tuple(cost, cost, cost),
    cuts,
    ([scope, words], text, fuzzy, fuzzyCosts, cuts) => {
      expect(feed(jobStage({ scope, fuzzy, fuzzyCosts, replace: '<$0>' }), text, cuts).toString()).toBe(
        bruteForce(words, text, fuzzy, fuzzyCosts),
      );
    },
  );
});

test('a long stream gives what its lines give', () => {
  const line = `${'some other words '.repeat(20)}Sherlok met Sherlock and Shirlock\n`;
  const stage = jobStage({ scope: 'Sherlock', fuzzy: 1, replace: 'X' });
  expect(feed(stage, line.repeat(300), [777]).toString()).toBe(line.replace(/Sh\w+/g, 'X').repeat(300));
});

test.each([
  [{ scope: '(\\d{4})-(\\d\\d)', replace: '$2/$1' }, 'on 2O26-03.', 'on 03/2O26.'],
  [{ scope: '(secret)', word: true, replace: '*' }, 'secrets, secre, a', '*******, *****, a'],
  [{ scope: '^abc$', upper: true }, 'abx\nxabcx\nab', 'ABX\nxabcx\nAB'],
  [{ scope: 'abcd', delete: true }, 'ab\ncd', 'ab\ncd'],
  [{ scope: 'abcd', delete: true, multiline: true }, 'ab\ncd', ''],
  [{ scope: 'abc', complement: true, replace: '-' }, 'xx aXc yy', '---aXc---'],
  [{ scope: 'CAT', ignoreCase: true, word: true, onlyMatching: true }, 'cot dog', 'cot\n'],
])('%j', (options, input, expected) => {
  expect(transformed(input, { fuzzy: 1, ...options })).toBe(expected);
});

test('a line is written once it has ended', () => {
  expect(writtenAfterEach(['a shel\n'], { scope: 'shell', fuzzy: 1, replace: 'X' })).toEqual(['a X\n']);
});

test('Regex takes it too', () => {
  expect([...new Regex('shll', { fuzzy: 1 }).findIter('sells shells')].map(({ text }) => text)).toEqual([
    'sell',
    'shell',
  ]);
  expect(new Regex('cat', { fuzzy: 1, fuzzyCosts: [2, 2, 1] }).replaceAll('cut ct', 'X')).toBe('X ct');
});

test.each([
  [{ scope: '(a)\\1' }, 'a back-reference'],
  [{ scope: 'a(?=bc)' }, 'look-around'],
  [{ scope: 'a', fuzzyCosts: '1,1' }, 'three whole numbers'],
  [{ scope: 'a', fuzzy: 1000 }, 'lower it'],
  [{ secrets: true }, 'cannot be combined'],
])('%j is refused with the reason', (options, reason) => {
  expect(() => jobStage({ fuzzy: 1, replace: '', ...options })).toThrow(reason);
});
