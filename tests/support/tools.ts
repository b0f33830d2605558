// Tests that need another program. Under CI a missing one fails them; elsewhere they are skipped, and say so.
import { spawnSync } from 'node:child_process';
import { test } from 'vitest';

function isInstalled(tool) {
  const program = tool.replace(/^GNU /, '');
  const { error, stdout } = spawnSync(program, ['--version'], { encoding: 'utf8' });
  return !error && (program === tool || stdout.includes('GNU'));
}

/** Gives `test` for tests that run these tools, as in `testWith('git', 'GNU sed')('name', ...)`. */
export function testWith(...tools) {
  const missing = tools.filter((tool) => !isInstalled(tool)).join(' and ');
  if (!missing) return test;
  if (process.env.CI) throw new Error(`these tests need ${missing}; add it to the tools in .ci/run`);
  process.stderr.write(`skipping the tests that need ${missing}, which is not installed\n`);
  return test.skip;
}
