import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LoopDriver } from '../../src/regex/compiled/driver.js';
import { plan } from '../../src/regex/planner.js';
import { searcherFromStored, storePlan, storePrefilter } from '../../src/regex/stored-plan.js';
import { bytes, regularPattern } from '../support/arbitraries.js';
import { allMatches, read } from '../support/engines.js';
import { expectKernelRuns } from '../support/kernels.js';
import { check } from '../support/seed.js';

const storedSearch = (patterns) => ({
  plan: JSON.parse(JSON.stringify(storePlan(patterns))),
  prefilter: () => storePrefilter(patterns),
  patterns: () => expect.unreachable(),
});

test('a stored plan finds what a fresh one does, without reading its patterns', () => {
  check(300, fc.array(regularPattern, { minLength: 1, maxLength: 3 }), bytes, (sources, input) => {
    const patterns = sources.map((source) => read(source));
    const stored = searcherFromStored(storedSearch(patterns), {});
    expect(allMatches(stored, input)).toEqual(allMatches(plan(patterns, { captures: false }).matcher, input));
  });
});

test('on long input it compiles the loop', () => {
  const patterns = [read('ab+'), read('\\bé')];
  const stored = searcherFromStored(storedSearch(patterns), {});
  expectKernelRuns(LoopDriver, 'give', 1000, () =>
    expect(allMatches(stored, 'abb éé '.repeat(40_000))).toHaveLength(80_000),
  );
});
