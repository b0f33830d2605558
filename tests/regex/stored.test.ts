import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LoopDriver } from '../../src/regex/compiled/driver.js';
import { matchesOf } from '../../src/regex/match-cursor.js';
import { Planner, plan } from '../../src/regex/planner.js';
import { Haystack, Outcome } from '../../src/regex/search.js';
import { Anchored, storeAnchored } from '../../src/regex/stored/anchored.js';
import { marksOf } from '../../src/regex/stored/marks.js';
import { loadScan, storeScan } from '../../src/regex/stored/scan.js';
import { loadSearcher, storeAutomaton } from '../../src/regex/stored/search.js';
import { SharedScan } from '../../src/regex/stored/shared-scan.js';
import { Splitter } from '../../src/transform/splitter.js';
import { bytes, bytesOf, cuts, fancyPattern, regularPattern } from '../support/arbitraries.js';
import { allMatches, read } from '../support/engines.js';
import { expectKernelRuns } from '../support/kernels.js';
import { check } from '../support/seed.js';
import { feed } from '../support/streams.js';

const throughJson = (value) => JSON.parse(JSON.stringify(value));
const freshSearcher = (patterns) => plan(patterns, { captures: false, compileAfter: Infinity }).matcher;

function storedSearchers(lists, compileAfter, reading = (patterns) => patterns) {
  const scan = new SharedScan(() => loadScan(storeScan(lists)), compileAfter);
  return lists.map((patterns, index) =>
    loadSearcher(
      { automaton: throughJson(storeAutomaton(patterns)), scan, index, patterns: () => reading(patterns) },
      {},
    ),
  );
}

test('a stored search finds what a fresh one does, without reading its patterns', () => {
  check(300, fc.array(regularPattern, { minLength: 1, maxLength: 3 }), bytes, (sources, input) => {
    const patterns = sources.map((source) => read(source));
    const [stored] = storedSearchers([patterns], Infinity, () => expect.unreachable());
    expect(allMatches(stored, input)).toEqual(allMatches(freshSearcher(patterns), input));
  });
});

test.each([
  ['ghp_\\w{36}', 0],
  ['[0-9a-f]{32}-us', 31],
  [':[^ ]{1,64}@tcp\\(', 257],
  ['[a-z]+@example', 0],
])('the mark of %s has a reach of %i', (source, reach) => {
  expect(marksOf([read(source)]).reach).toBe(reach);
});

/** With a mark at the start, after a head, beyond ASCII, and in classes alone. */
const MARKED = ['abc\\d', '[a-z0-9]{5,30}-us', ':[^ :]{1,9}@abc', '(?:[a-c][a-z0-9]{3}){5}', 'é\\w{2}', 'xyz[^\\n]*@'];
const marked = fc.oneof({ weight: 3, arbitrary: fc.constantFrom(...MARKED) }, regularPattern);
const markedText = bytesOf(['a', 'abc', 'abc1', '-us', ':', '@', 'é', '🤔', ' ', '\n', 'xyz', 'b1c2'.repeat(3)], 200);

function streamedMatches(matcher, input, cuts) {
  const stage = (output) => {
    const gap = (text, from, to) => output.write(text, from, to);
    const match = (_, { slots }) => {
      const length = Buffer.from(`<${slots[1] - slots[0]}>`);
      output.write(length, 0, length.length);
    };
    return new Splitter(matchesOf(matcher), { gap, match, end() {} }, Infinity);
  };
  return feed(stage, input, cuts).toString('latin1');
}

test('searches that share a scan find what each does alone', () => {
  const lists = fc.array(fc.array(marked, { minLength: 1, maxLength: 2 }), { minLength: 1, maxLength: 3 });
  const compare = (sources, inputs, cuts) => {
    const patterns = sources.map((list) => list.map((source) => read(source)));
    const shared = storedSearchers(patterns, 100);
    for (const input of inputs) {
      shared.forEach((searcher, index) => {
        const alone = freshSearcher(patterns[index]);
        expect(allMatches(searcher, input)).toEqual(allMatches(alone, input));
        expect(streamedMatches(searcher, input, cuts)).toBe(streamedMatches(alone, input));
      });
    }
  };
  expectKernelRuns(LoopDriver, 'give', 1000, () =>
    check(60, lists, fc.array(markedText, { minLength: 3, maxLength: 3 }), cuts, compare),
  );
});

test('a search may start before the one that the scan was made for', () => {
  const [late, early] = storedSearchers([[read('abc\\d')], [read('xyz\\d')]], 1);
  const haystack = new Haystack(Buffer.from(`xyz1${' '.repeat(1000)}abc2`));
  expect([late.search(haystack, 900, 900), late.found.origin]).toEqual([Outcome.Match, 1004]);
  expect([early.search(haystack, 0, 0), early.found.origin]).toEqual([Outcome.Match, 0]);
});

test('a stored pattern matches where a fresh one does', () => {
  const storable = fancyPattern.filter((source) => !/\\[1g]|\(\?\(|\(\?-u/.test(source));
  check(300, storable, bytes, (source, input) => {
    const pattern = read(source);
    const stored = new Anchored(throughJson(storeAnchored(pattern)), () => pattern);
    const fresh = new Planner([pattern], { captures: false }).planWith('backtracker').matcher;
    const haystack = new Haystack(input);
    const outcome = fresh.matchAt(haystack, 0);
    expect(stored.matchAt(haystack, 0)).toBe(outcome);
    if (outcome !== Outcome.Match) return;
    expect(stored.found.slots).toEqual(fresh.found.slots);
    expect(input.length === 0 || stored.firstBytes.has(input[0])).toBe(true);
  });
});

test('a stored pattern is read when an attempt needs memos', () => {
  const pattern = read('(?:a|aa)+(?=b)');
  const stored = new Anchored(storeAnchored(pattern), () => pattern);
  expect(stored.matchAt(new Haystack(Buffer.from('a'.repeat(200))), 0)).toBe(Outcome.None);
});
