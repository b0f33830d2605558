// The library inside a user's bundle, which is run far from the package's files.
import { resolve } from 'node:path';
import { build } from 'esbuild';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { scratch } from '../support/command.js';

const PROGRAM = String.raw`
import { BetterlettersError, Regex, transform } from 'betterletters';
import { digit, oneOrMore } from 'betterletters/builder';

function failure(options) {
  try {
    return transform('# Gruesse', options);
  } catch (error) {
    return [error instanceof BetterlettersError, error.code, error.message];
  }
}

let kernels = 0;
WebAssembly.Instance = new Proxy(WebAssembly.Instance, { construct: (Real, args) => (kernels++, new Real(...args)) });

console.log(JSON.stringify({
  mapped: transform('ab'.repeat(1 << 22), { scope: '[ac]', delete: true }) === 'b'.repeat(1 << 22),
  kernels,
  property: new Regex('(?i)\\p{Greek}+É').find('a λόγοςé').text,
  built: new Regex(oneOrMore(digit)).find('a 12').text,
  encoded: [...transform(Uint8Array.of(0x82, 0xa0), { scope: 'あ', replace: 'い', encoding: 'shift_jis' })],
  ruled: transform('cat', { rules: 'rules.toml' }),
  masked: transform('is open-sesame', { secretEnv: 'BUNDLED_*' }),
  german: failure({ german: true }),
  syntax: failure({ language: 'python', syntax: 'comments', upper: true }),
}));`;

const NEEDS_FILES = [true, 'io', expect.stringContaining("need the package's files")];
const USUAL_BANNER = "import { createRequire } from 'node:module'; const require = createRequire(import.meta.url);";

test.each([
  ['CommonJS', 'app.cjs', { format: 'cjs' }],
  ['minified CommonJS', 'app.cjs', { format: 'cjs', minify: true }],
  ['ESM', 'app.mjs', { format: 'esm' }],
  ['ESM with a require of its own', 'app.mjs', { format: 'esm', banner: { js: USUAL_BANNER } }],
])('a bundle in %s needs no other file', async (_, name, options) => {
  const { cwd, path } = scratch({ 'rules.toml': '[[rule]]\nscope = "cat"\nreplace = "dog"\n' });
  const stdin = { contents: PROGRAM, resolveDir: resolve('.') };
  await build({ stdin, bundle: true, platform: 'node', outfile: path(name), logLevel: 'error', ...options });
  const env = { BUNDLED_WORD: 'open-sesame', NODE_PATH: '' };
  const { stdout } = await execa(process.execPath, [name], { cwd, env });
  expect(JSON.parse(stdout)).toEqual({
    mapped: true,
    kernels: 1,
    property: 'λόγοςé',
    built: '12',
    encoded: [0x82, 0xa2],
    ruled: 'dog',
    masked: 'is ***',
    german: NEEDS_FILES,
    syntax: NEEDS_FILES,
  });
});
