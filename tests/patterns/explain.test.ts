import { expect, test } from 'vitest';
import { explain } from '../../src/cli/print/explain/index.js';
import { Job } from '../../src/job/job.js';
import { anyPattern } from '../support/arbitraries.js';
import { start } from '../support/command.js';
import { check } from '../support/seed.js';

test.each([
  [
    { scope: '\\d+px' },
    [/Engine +lazy DFA; on long input, code compiled/, /vector scan for .*px/, /Time +linear/, /stays within a line/],
  ],
  [{ scope: '(?<n>a)\\1\\n' }, [/\$1 or \$\{n\}/, /Engine +backtracker;/, /not linear/, /can cross lines/]],
  [{ scope: 'a(?=bc)' }, [/backtracker, with memory/]],
  [{ scope: '[ab]', delete: true }, [/vector kernel/]],
  [{ scope: 'aa|b|cc|d|ee|f|gg|h|ii' }, [/a DFA in WebAssembly/]],
  [{ scope: '<\\g<0>?>' }, [/Engine +backtracker[^;]*\n/]],
  [{ scope: 'abc', fuzzy: 2 }, [/in 3 passes/]],
  [{ scope: ['a', 'b+'] }, [/the text "a"\n/, /the text "b", once or more/]],
])('%j is explained as it will run', (options, expected) => {
  for (const fact of expected) expect(explain(new Job(options), false)).toMatch(fact);
});

test('every part of any pattern has a meaning', () => {
  check(
    500,
    anyPattern.filter((scope) => !scope.includes('\\g')),
    (scope) => {
      expect(explain(new Job({ scope }), false)).not.toMatch(/undefined|NaN| \n/);
    },
  );
});

test('it reads no input, and has colour when asked', async () => {
  const { stdout } = await start(['--explain', '--color', 'always', '--srl', 'digit twice'], { stdin: 'pipe' });
  expect(stdout).toContain('\x1b[36m[0-9]{2}\x1b[39m');
});
