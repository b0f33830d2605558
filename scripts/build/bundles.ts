// Bundles the command and the library. Bundling also inlines the engines' constants, which their speed depends on.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import { BUNDLE, CODE_CACHES, loadCommand } from '../../src/cli/launch.js';
import { INNER_MARK_RULES, PREFIX_RULES } from '../../src/secrets/provider-rules.js';
import { inScratchDirectory } from '../scratch.js';
import { KERNELS } from './kernels.js';

const COMMON: BuildOptions = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

export const COMMONJS: BuildOptions = {
  ...COMMON,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.dirname': '__dirname' },
  minify: true,
};

/** Fills src/base/inlined-assets.ts with the tables and the kernels. */
function inlineAssets(directory: string): Plugin {
  const inlined = readdirSync(directory)
    .filter((name) => name.endsWith('.json') || KERNELS.some((kernel) => name === `${kernel}.wasm`))
    .map((name) => [name, readFileSync(join(directory, name), name.endsWith('.json') ? 'utf8' : 'base64')]);
  const contents = `export const INLINED_ASSETS = ${JSON.stringify(Object.fromEntries(inlined))};`;
  return {
    name: 'inline-assets',
    setup: (bundler) => bundler.onLoad({ filter: /inlined-assets\.ts$/ }, () => ({ contents })),
  };
}

/** Puts the rules in place of the tables that they are made from, whose hundreds of templates are slow to run. */
const READY_RULES: Plugin = {
  name: 'ready-rules',
  setup(bundler) {
    const exports = Object.entries({ PREFIX_RULES, INNER_MARK_RULES }).map(
      ([name, rules]) => `export const ${name} = JSON.parse(${JSON.stringify(JSON.stringify(rules))});`,
    );
    bundler.onLoad({ filter: /provider-rules\.ts$/ }, () => ({ contents: exports.join('\n') }));
  },
};

/**
 * This `require` serves only Node's own modules, so any path will do, and a CommonJS bundle has no `import.meta.url`.
 * The alias keeps clear of the `createRequire` that users put in the banners of their own bundles.
 */
const REQUIRE_FOR_BUILTINS = `import { createRequire as createBuiltinRequire } from 'node:module';
const require = createBuiltinRequire(process.execPath);`;

/** The library holds its dependencies and small assets, so that it can be bundled again in either format. */
export async function bundleLibrary(assets: string): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: ['src/index.ts', 'src/builder.ts'],
    outdir: 'dist/lib',
    format: 'esm',
    splitting: true,
    minifySyntax: true,
    banner: { js: REQUIRE_FOR_BUILTINS },
    plugins: [inlineAssets(assets)],
  });
}

export async function bundleCommand(outdir: string): Promise<void> {
  const options = { ...COMMONJS, external: Object.keys(manifest.dependencies), outdir };
  const asFunction = { banner: { js: '(function (module, require, __dirname) {' }, footer: { js: '})' } };
  await build({ ...options, ...asFunction, entryPoints: ['src/cli/main.ts'], plugins: [READY_RULES] });
  if (readFileSync(join(outdir, BUNDLE)).some((byte) => byte >= 0x80)) {
    throw new Error('the bundle must be ASCII; write other characters in regex literals and raw strings as escapes');
  }
  const entryPoints = {
    start: 'src/cli/start.ts',
    worker: 'src/cli/worker.ts',
    'syntax-worker': 'src/source-code/worker.ts',
  };
  await build({ ...options, entryPoints });
}

/** Typical work of each kind. Each job is given a file last, and prints nothing for it. */
const WARM_UPS: Record<keyof typeof CODE_CACHES, readonly (readonly string[])[]> = {
  everyday: [
    ['\\b(\\w+)[a-z]t|x$|\\O+', ''],
    ['-d', '[\\s\\S]'],
    ['--quiet', '\\w+e', '-r', '<$0>'],
  ],
  secrets: [['--quiet', '--secrets']],
  sed: [
    ['--sed', 's/m*e/x/;/[a-z]\\+/d'],
    ['--sed', '-n', 's/\\(e\\)/\\1/g'],
    ['--sed', 's/e*x/y/;d'],
  ],
};

/** V8 compiles a function when it is first called, so each cache is taken after some work. */
export async function storeCodeCaches(directory: string): Promise<void> {
  await inScratchDirectory(async (scratch) => {
    const sample = join(scratch, 'sample.txt');
    for (const [kind, jobs] of Object.entries(WARM_UPS)) {
      const cache = CODE_CACHES[kind as keyof typeof CODE_CACHES];
      // Enough for the loop to be compiled too, except where the rules' own code is so much already.
      writeFileSync(sample, 'Some text, 12 é password=sample\n'.repeat(kind === 'secrets' ? 1 : 4000));
      writeFileSync(join(directory, cache), '');
      const { main, script } = loadCommand(createRequire(import.meta.url), cache);
      for (const job of jobs)
        if ((await main([...job, sample])) !== 0) throw new Error('the built command does not run');
      writeFileSync(join(directory, cache), script.createCachedData());
    }
  });
}
