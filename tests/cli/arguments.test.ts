import fc from 'fast-check';
import { expect, test } from 'vitest';
import { OPTIONS, spellingsOf } from '../../src/cli/option-table.js';
import { parseArguments } from '../../src/cli/parse-arguments.js';
import { check } from '../support/seed.js';

const SPELLINGS = OPTIONS.flatMap(spellingsOf).filter((flag) => flag !== '--exec');
const argument = fc.constantFrom(...SPELLINGS, '-sd', '-Ie1', '--replace=-d', '--uper', '-1', '-', '1', 'never');

function outcomeOf(argv) {
  try {
    const { options, operands } = parseArguments(argv);
    return { options: { ignore: true, ...options }, operands: operands.slice(0, operands.indexOf('END')) };
  } catch ({ message }) {
    return message;
  }
}

test('setting up only the options that are named gives what setting up all does', () => {
  check(500, fc.array(argument, { maxLength: 4 }), (argv) => {
    const closed = [...argv, '1', '--', 'END'];
    expect(outcomeOf(closed)).toEqual(outcomeOf([...closed, ...SPELLINGS]));
  });
});
