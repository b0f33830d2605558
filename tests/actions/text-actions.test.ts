import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { germanWords } from '../../scripts/build/german.js';
import { Use } from '../../src/actions/german/word-list.js';
import { transform } from '../../src/index.js';
import { bytesOf, cuts } from '../support/arbitraries.js';
import { check } from '../support/seed.js';
import { feed, jobStage, latin1, transformed } from '../support/streams.js';

test.each([
  [
    { titlecase: true },
    'the lord Of the rings\nof mice, and what they hope for.',
    'The Lord of the Rings\nOf Mice, and What They Hope For.',
  ],
  [
    { titlecase: true },
    "it's an iPhone, state-of-the-art NASA android",
    "It's an iPhone, State-of-the-Art NASA Android",
  ],
  [{ titlecase: true }, 'see https://a.example/b or me@a.example', 'See https://a.example/b or me@a.example'],
  [{ titlecase: true }, 'élan ǆep ﬁn ßa 3rd _x ანი', 'Élan ǅep Fin Ssa 3rd _X ანი'],
  [{ titlecase: true, scope: '(?<=# ).+' }, '# a tale of two\nnot this', '# A Tale of Two\nnot this'],
  [{ normalize: true }, 'Naïve e\u0301 mgła 한글 \u1112\u1161\u11ab ﬁ', 'Naive e mgła 한글 한 ﬁ'],
  [{ symbols: true }, '-- --- -> --> <- <-- <-> => <= >= != ----', '– — → ⟶ ← ⟵ ↔ ⇒ ≤ ≥ ≠ —-'],
  [
    { symbols: true },
    'a--b https://x.example/a--b?c!=d "ftp://e--f" -> www.g--h.example',
    'a–b https://x.example/a--b?c!=d "ftp://e--f" → www.g--h.example',
  ],
  [{ symbols: true, invert: true }, '– ⟶ ≠ https://x.example/→', '-- --> != https://x.example/→'],
  [
    { german: true },
    'Gruesse! Poeten essen Abenteuergruetze. UEBER Mauern',
    'Grüße! Poeten essen Abenteuergrütze. ÜBER Mauern',
  ],
  [
    { german: true },
    'STRASSE Massstab Aerger aktuell Xyzue floss Floss',
    'STRAẞE Maßstab Ärger aktuell Xyzue floss Floß',
  ],
  [{ german: true }, 'Busse Fussgaengeruebergangsschildergroesse', 'Buße Fußgängerübergangsschildergröße'],
  [{ germanPreferOriginal: true }, 'Busse Fussweg', 'Busse Fußweg'],
  [{ germanNaive: true }, 'Mauer OEL Ass', 'Maür ÖL Aß'],
  [{ upper: true, normalize: true, symbols: true, german: true, scope: 'x', replace: 'Tueren -> é' }, 'x', 'TUREN → E'],
])('%j on %j', (options, input, expected) => {
  expect(transformed(input, options)).toBe(expected);
});

test('every action gives the same output however the input is cut', () => {
  const input = bytesOf(
    [
      'the',
      'of',
      'Tuer',
      'en',
      'ss',
      ' ',
      ' ',
      '\n',
      "'",
      '-',
      '-',
      '>',
      '<',
      '=',
      'a://',
      '\u0301',
      'é',
      '\u1112',
      '\u1161',
    ],
    16,
  );
  const stages = ['titlecase', 'normalize', 'symbols', 'german', 'germanNaive'].map((action) =>
    jobStage({ [action]: true }),
  );
  check(1500, fc.constantFrom(...stages), input, cuts, (stage, bytes, cuts) => {
    expect(latin1(feed(stage, bytes, cuts))).toBe(latin1(feed(stage, bytes)));
  });
});

test('--normalize equals NFD, less the marks, then NFC', () => {
  const stage = jobStage({ normalize: true, encoding: 'utf-8' });
  const character = fc.oneof(
    fc.string({ unit: 'binary', maxLength: 1 }),
    fc.constantFrom(...'e\u0301é한하\u1112\u1161\u11abÅ≠ো\u{16d63}\u{16d67}'),
  );
  check(1000, fc.array(character), (characters) => {
    const text = characters.join('');
    expect(feed(stage, text).toString()).toBe(text.normalize('NFD').replace(/\p{M}/gu, '').normalize('NFC'));
  });
});

describe('--german on the words of the dictionary', () => {
  const words = [...germanWords()]
    .filter(([, uses], index) => index % 7 === 0 && uses & (Use.LowerCase | Use.Capitalised))
    .map(([word, uses]) => (uses & Use.LowerCase ? word : word[0].toUpperCase() + word.slice(1)));
  const spelledOut = (word) =>
    word.replace(/[äöüÄÖÜ]/g, (letter) => `${letter.normalize('NFD')[0]}e`).replaceAll('ß', 'ss');
  const shareRight = (expected) => {
    const results = transform(expected.map(spelledOut).join('\n'), { german: true }).split('\n');
    return results.filter((result, index) => result === expected[index]).length / expected.length;
  };

  test('restores at least 95%', () => {
    expect(shareRight(words.filter((word) => spelledOut(word) !== word))).toBeGreaterThan(0.95);
  });

  test('leaves at least 99% of those that truly have the pairs', () => {
    expect(shareRight(words.filter((word) => spelledOut(word) === word && /[aou]e|ss/i.test(word)))).toBeGreaterThan(
      0.99,
    );
  });

  test('splits a very long compound', () => {
    expect(transform('Tuer'.repeat(20_000), { german: true })).toBe('Tür'.repeat(20_000));
  });
});
