import { expect, test } from 'vitest';
import { rewriting } from '../../src/actions/rewriting.js';
import { capitaliser, PATTERNS } from '../../src/actions/titlecase.js';
import { applyStage } from '../../src/base/byte-buffer.js';
import { CharSet } from '../../src/regex/unicode/char-set.js';
import { bytesOf } from '../support/arbitraries.js';
import { check } from '../support/seed.js';

test('capitalising bytes equals capitalising strings', () => {
  let shortcuts = 0;
  const stageWith = (change) => rewriting(PATTERNS, () => change(capitaliser(CharSet.of(10))), Infinity);
  const plain = stageWith((rewriter) => ({ ...rewriter, rewriteBytes: undefined }));
  const quick = stageWith((rewriter) => ({
    ...rewriter,
    rewriteBytes: (...match) => rewriter.rewriteBytes(...match) && ++shortcuts > 0,
  }));
  const input = bytesOf([...'azAZ_1é@.`{     \n', "'", 'of', 'The', 'OR', 'word'], 24);
  check(1000, input, (bytes) => expect(applyStage(quick, bytes)).toEqual(applyStage(plain, bytes)));
  expect(shortcuts).toBeGreaterThan(300);
});
