// The build turns most imports into loads on demand, so a fault in one part would show only when a user needs it.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { expect, test } from 'vitest';
import { assetPath } from '../../src/base/assets.js';
import { Launcher, packAsset } from '../../src/cli/launch.js';

const KINDS = ['everyday', 'secrets', 'drop-in'];
const launch = (kind) => new Launcher(createRequire(import.meta.url), kind);

test.each(KINDS)('in the %s pack, whatever one part takes from another is there', (kind) => {
  const launcher = launch(kind);
  const uses = [...readFileSync(assetPath(packAsset(kind)), 'latin1').matchAll(/\w\.p(\d+)\.(e\d+)/g)];
  expect(uses.length).toBeGreaterThan(100);
  expect(uses.filter(([, part, name]) => !(name in launcher.exportsOf(Number(part))))).toEqual([]);
  expect([...launcher.scripts.values()].filter(({ cachedDataRejected }) => cachedDataRejected)).toEqual([]);
});

test.each([
  ['everyday', ['--quiet', '[0-9]+x', 'y']],
  ['secrets', ['--quiet', '--secrets']],
  ['drop-in', ['--sed', 's/.*//']],
])('a small %s job loads only the first part', async (kind, args) => {
  const launcher = launch(kind);
  expect(await launcher.command.main([...args, '/dev/null'])).toBe(0);
  expect([...launcher.scripts.keys()]).toEqual([0]);
});
