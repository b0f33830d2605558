import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Job } from '../../src/job/job.js';
import { anyPattern, bytes, cuts, longBytes, regularPattern } from '../support/arbitraries.js';
import { check } from '../support/seed.js';
import { feed, jobStage, latin1, writtenAfterEach } from '../support/streams.js';

const actions = fc.constantFrom(
  { replace: '<$0>' },
  { replace: '*' },
  { delete: true },
  { squeeze: true },
  { upper: true, onlyMatching: true },
  { replace: '-', complement: true },
  { replace: '[$0]', multiline: true },
  { replace: '#', nullData: true, word: true },
);
const narrowing = fc.record(
  { lines: regularPattern, within: regularPattern, outside: regularPattern },
  { requiredKeys: [] },
);
const scope = anyPattern.filter((source) => !source.includes('\\g'));

test('any cutting of the input gives the output of one piece', () => {
  check(3000, scope, actions, bytes, cuts, (scope, action, input, cuts) => {
    const options = { scope, ...action };
    expect(latin1(feed(jobStage(options), input, cuts))).toBe(latin1(feed(jobStage(options), input)));
  });
});

test('so it does when old text is dropped on the way', () => {
  check(120, scope, actions, longBytes, cuts, (scope, action, piece, cuts) => {
    fc.pre(piece.length > 100 && !/\(\?s|\\R|\\n|\\r/.test(scope) && !action.multiline && !action.nullData);
    const input = Buffer.concat(
      Array(Math.ceil(36_000 / piece.length)).fill(Buffer.concat([piece, Buffer.from('\n')])),
    );
    const options = { scope, ...action, backtrackLimit: 10_000 };
    expect(feed(jobStage(options), input, cuts).equals(feed(jobStage(options), input))).toBe(true);
  });
});

test('so it does in scopes inside scopes', () => {
  check(1000, regularPattern, narrowing, bytes, cuts, (scope, narrowing, input, cuts) => {
    const options = { scope, replace: '<$0>', ...narrowing };
    expect(latin1(feed(jobStage(options), input, cuts))).toBe(latin1(feed(jobStage(options), input)));
  });
});

test('replacing each match by itself changes no byte', () => {
  check(1000, scope, narrowing, bytes, cuts, (scope, narrowing, input, cuts) => {
    expect(latin1(feed(jobStage({ scope, replace: '$0', ...narrowing }), input, cuts))).toBe(latin1(input));
  });
});

test('a job that says it treats lines alike gives the same output line by line', () => {
  check(1500, scope, actions, narrowing, bytes, (scope, action, narrowing, input) => {
    const job = new Job({ scope, ...action, ...narrowing, encoding: 'utf-8' });
    if (!job.treatsLinesAlike || action.nullData) return;
    const stage = (next) => job.open(next);
    const lines = latin1(input).split(/(?<=\n)/);
    expect(lines.map((line) => latin1(feed(stage, Buffer.from(line, 'latin1')))).join('')).toBe(
      latin1(feed(stage, input)),
    );
  });
});

test.each([
  ['two', ['one tw', 'o', ' t', 'x'], ['one ', 'one X', 'one X ', 'one X tx']],
  ['tw[o0]', ['one tw', 'o', ' t', 'x'], ['one ', 'one X', 'one X ', 'one X tx']],
  ['\\bid\\d+', ['a id1', '2', '.'], ['a ', 'a ', 'a X.']],
  ['a$', ['ba', '\r', '\nb'], ['b', 'bX\r', 'bX\r\nb']],
  ['^', ['ab\n', 'c'], ['Xab\n', 'Xab\nXc']],
  ['(?<=key=)\\w+', ['key=', 'ab', ' '], ['key=', 'key=', 'key=X ']],
  ['a(?=bc)', ['xab', 'c'], ['x', 'xXbc']],
  ['<[\\s\\S]*?>', ['a <b\n', 'c> d'], ['a ', 'a X d']],
])('for %s, all that is decided is written at once', (scope, pieces, expected) => {
  expect(writtenAfterEach(pieces, { scope, replace: 'X' })).toEqual(expected);
});
