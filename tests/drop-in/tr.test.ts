import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OptionError } from '../../src/base/errors.js';
import { chain } from '../../src/base/sink.js';
import { compileTr } from '../../src/tr/index.js';
import { run } from '../support/command.js';
import { check } from '../support/seed.js';
import { feed, latin1 } from '../support/streams.js';
import { testWith } from '../support/tools.js';
import { gnu } from './gnu.js';

function tr(args, input) {
  try {
    const stages = compileTr(args, () => {});
    return { stdout: latin1(feed((next) => chain(stages, next), input)), status: 0 };
  } catch (error) {
    if (error instanceof OptionError) return { stdout: '', status: 1 };
    throw error;
  }
}

const PIECES = [
  ...'aabbcxyzA09 -[]*:=',
  ...[
    'a-c',
    'a-z',
    'A-Z',
    '0-9',
    'c-a',
    '\\n',
    '\\r',
    '\\\\',
    '\\-',
    '\\e',
    '\\b',
    '\\a\\f\\t\\v',
    '\\101',
    '\\0',
    '\\303',
    '\\400',
    '\\200-\\377',
    '\\',
  ],
  ...[
    '[:upper:]',
    '[:lower:]',
    '[:digit:]',
    '[:punct:]',
    '[:space:]',
    '[:word:]',
    '[=a=]',
    '[=ab=]',
    '[x*]',
    '[x*3]',
    '[y*010]',
    '[y*9x]',
    '[:*2]',
  ],
];

testWith('GNU tr')('generated command lines give what GNU tr gives', () => {
  const set = fc.array(fc.constantFrom(...PIECES), { maxLength: 3 }).map((pieces) => pieces.join(''));
  const flags = fc.constantFrom(
    [],
    [],
    ['-d'],
    ['-s'],
    ['-c'],
    ['-t'],
    ['-Cd'],
    ['-cs'],
    ['-ds'],
    ['-ct'],
    ['--del', '--complement', '-s'],
    ['--truncate-set1', '-s'],
  );
  const everyByte = Buffer.from(Array.from({ length: 512 }, (_, index) => index >> 1));
  const input = fc.constantFrom('', 'aabbcc  AA--09\r\nxyé', everyByte, Buffer.concat(Array(20).fill(everyByte)));
  check(700, flags, fc.array(set, { minLength: 1, maxLength: 2 }), input, (flags, sets, input) => {
    const args = [...flags, '--', ...sets];
    expect(tr(args, input)).toEqual(gnu('tr', args, input));
  });
});

test.each([
  [['äö', 'ao'], 'Bär schön', 'Bar schon'],
  [['а-я', 'А-Я'], 'да, ok', 'ДА, ok'],
  [['a-c', '→'], 'abd', '→→d'],
  [['-d', 'é'], 'éèa', 'èa'],
  [['-s', 'é'], 'ééèè', 'éèè'],
  [['-c', 'é\\n', '_'], 'é🤔a\n', 'é__\n'],
])('%j works by code point', (args, input, expected) => {
  expect(tr(args, input).stdout).toBe(latin1(Buffer.from(expected)));
});

test('the command has the statuses of tr', async () => {
  expect(await run(['--tr', 'A-Za-z', 'N-ZA-Mn-za-m'], 'Hello')).toEqual({ stdout: 'Uryyb', stderr: '', status: 0 });
  expect(await run(['--tr', 'z-a', 'x'])).toMatchObject({ stderr: expect.stringContaining('z-a'), status: 1 });
  expect(await run(['--tr', 'a'])).toMatchObject({ stderr: expect.stringContaining('missing operand'), status: 1 });
});
