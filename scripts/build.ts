// Builds everything in dist/ from source.

import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { packWords, WORD_LIST_ASSET } from '../src/german/word-list.js';
import { bundleCommand, bundleLibrary, storeCodeCache } from './build/bundles.js';
import { germanWords } from './build/german.js';
import { buildGrammars } from './build/grammars.js';
import { buildKernels } from './build/kernels.js';
import { unicodeTables } from './build/unicode.js';

const ASSETS = 'dist/assets';

async function writeWordList(): Promise<void> {
  writeFileSync(join(ASSETS, WORD_LIST_ASSET), packWords(germanWords()));
}

rmSync('dist', { recursive: true, force: true });
mkdirSync(ASSETS, { recursive: true });

for (const [name, table] of Object.entries(unicodeTables())) {
  writeFileSync(join(ASSETS, `unicode-${name}.json`), JSON.stringify(table));
}
await Promise.all([buildKernels(ASSETS), buildGrammars(ASSETS), bundleLibrary(), bundleCommand(), writeWordList()]);
await storeCodeCache();
await execa('tsc', ['-p', 'tsconfig.types.json'], { preferLocal: true, stdio: 'inherit' });
