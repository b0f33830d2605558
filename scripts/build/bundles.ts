// Bundles the command and the library. Bundling also inlines the engines' constants, which their speed depends on.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { type BuildOptions, build, type Plugin } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import { CODE_CACHE, loadCommand } from '../../src/cli/launch.js';

/** Commander loads `child_process` for subcommands, which we have none of, and that takes milliseconds. */
const withoutSubcommands: Plugin = {
  name: 'without-subcommands',
  setup(bundler) {
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /node_modules[\\/]commander/.test(importer) ? { path: 'unused', namespace: 'unused' } : undefined,
    );
    bundler.onLoad({ filter: /^/, namespace: 'unused' }, () => ({ contents: '' }));
  },
};

const COMMON: BuildOptions = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: Object.keys(manifest.dependencies),
  logLevel: 'warning',
};

export const COMMONJS: BuildOptions = {
  ...COMMON,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.dirname': '__dirname' },
  minify: true,
  plugins: [withoutSubcommands],
};

export async function bundleLibrary(): Promise<void> {
  await build({
    ...COMMON,
    entryPoints: ['src/index.ts', 'src/builder.ts'],
    outdir: 'dist/lib',
    format: 'esm',
    splitting: true,
    minifySyntax: true,
    banner: { js: "import { createRequire } from 'node:module';\nconst require = createRequire(import.meta.url);" },
  });
}

export async function bundleCommand(): Promise<void> {
  const asFunction = { banner: { js: '(function (module, require, __dirname) {' }, footer: { js: '})' } };
  await build({ ...COMMONJS, ...asFunction, entryPoints: ['src/cli/main.ts'], outdir: 'dist/cli' });
  await build({
    ...COMMONJS,
    entryPoints: {
      start: 'src/cli/start.ts',
      worker: 'src/cli/worker.ts',
      'syntax-worker': 'src/source-code/worker.ts',
    },
    outdir: 'dist/cli',
  });
  const isAscii = readFileSync('dist/cli/main.cjs').every((byte) => byte < 0x80);
  if (!isAscii) throw new Error('the bundle must be ASCII; write other characters in regex literals as escapes');
}

/** V8 compiles a function when it is first called, so the cache is taken after some typical work. */
export async function storeCodeCache(): Promise<void> {
  const directory = resolve('dist/cli');
  const { main, script } = loadCommand(directory, createRequire(import.meta.url));
  const scratch = mkdtempSync(join(tmpdir(), 'betterletters-'));
  try {
    const sample = join(scratch, 'sample.txt');
    writeFileSync(sample, 'Some text, 12 é\n');
    for (const job of [
      ['\\b(\\w+)[a-z]t|x$', '-'],
      ['[ ,]', '_'],
    ]) {
      if ((await main(['--quiet', ...job, sample])) !== 0) throw new Error('the built command does not run');
    }
    writeFileSync(join(directory, CODE_CACHE), script.createCachedData());
  } finally {
    rmSync(scratch, { recursive: true });
  }
}
