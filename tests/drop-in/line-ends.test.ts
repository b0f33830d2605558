import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineEnds } from '../../src/sed/line-ends.js';
import { longBytes } from '../support/arbitraries.js';
import { check } from '../support/seed.js';

test.each([0, 10])('the compiled search for the delimiter %i equals indexOf', (delimiter) => {
  const [compiled, plain] = [new LineEnds(delimiter, 0), new LineEnds(delimiter, Infinity)];
  const window = fc.oneof(longBytes, fc.uint8Array({ max: 10, maxLength: 200, size: 'max' }));
  check(300, window, (bytes) => expect([...compiled.find(bytes)]).toEqual([...plain.find(bytes)]));
  expect(compiled.compiled).toBeDefined();
});
