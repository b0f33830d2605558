import { readFileSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { namedOptions } from '../../src/cli/arguments/options.js';
import { COMPLETIONS } from '../../src/cli/print/completions.js';
import { run } from '../support/command.js';
import { testWith } from '../support/tools.js';

test('-h, and no argument at all, give one screen that leads with examples', async () => {
  const { stdout } = await run(['-h']);
  const lines = stdout.trimEnd().split('\n');
  expect([lines.length < 24, lines.every(({ length }) => length <= 80)]).toEqual([true, true]);
  expect(lines[2]).toContain('| betterletters');
  expect(await run([])).toEqual({ stdout, stderr: '', status: 0 });
});

test('--help and the manual page have every option', async () => {
  const texts = [(await run(['--help'])).stdout, readFileSync('dist/betterletters.1', 'utf8').replaceAll('\\-', '-')];
  for (const text of texts) expect(namedOptions().filter(({ long }) => !text.includes(`--${long}`))).toEqual([]);
});

test('--version is that of the package', async () => {
  expect((await run(['--version'])).stdout).toBe(
    `betterletters ${JSON.parse(readFileSync('package.json', 'utf8')).version}\n`,
  );
});

test.each([
  ['--germ', '--german --german-prefer-original --german-naive'],
  ['--syntax f', 'function-names function-calls functions'],
])('bash completes %s', async (typed, expected) => {
  const call = `COMP_WORDS=(betterletters ${typed}); COMP_CWORD=${typed.split(' ').length}; _betterletters; echo "\${COMPREPLY[*]}"`;
  expect((await execa('bash', { input: COMPLETIONS.bash() + call })).stdout).toBe(expected);
});

testWith('fish')('fish completes an option and its values', async () => {
  const input = `${COMPLETIONS.fish()}complete -C 'betterletters --titl'; complete -C 'betterletters --color al'`;
  expect((await execa('fish', ['--no-config', '-c', input])).stdout).toMatch(/^--titlecase\t.*\nalways/);
});

testWith('zsh')('zsh takes its script', async () => {
  const input = `autoload -U compinit; compinit -u -D\n${COMPLETIONS.zsh()}echo $_comps[betterletters]`;
  expect((await execa('zsh', ['-f'], { input })).stdout).toBe('_betterletters');
});
