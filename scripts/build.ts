// Builds everything in dist/ from source.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { bundleCommand, bundleLibrary, storeCodeCache } from './build/bundles.js';
import { buildKernels } from './build/kernels.js';
import { unicodeTables } from './build/unicode.js';

const ASSETS = 'dist/assets';

rmSync('dist', { recursive: true, force: true });
mkdirSync(ASSETS, { recursive: true });

for (const [name, table] of Object.entries(unicodeTables())) {
  writeFileSync(join(ASSETS, `unicode-${name}.json`), JSON.stringify(table));
}
await buildKernels(ASSETS);
await Promise.all([bundleLibrary(), bundleCommand()]);
await storeCodeCache();
await execa('tsc', ['-p', 'tsconfig.types.json'], { preferLocal: true, stdio: 'inherit' });
