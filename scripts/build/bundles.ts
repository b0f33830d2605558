// Bundles the command and the library. Bundling also inlines the engines' constants, which their speed depends on.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type BuildOptions, build } from 'esbuild';
import { BUNDLE, CODE_CACHES, loadCommand } from '../../src/cli/launch.js';
import { inScratchDirectory } from '../scratch.js';

const COMMON: BuildOptions = { bundle: true, platform: 'node', target: 'node20', logLevel: 'warning' };

export const COMMONJS: BuildOptions = {
  ...COMMON,
  format: 'cjs',
  outExtension: { '.js': '.cjs' },
  define: { 'import.meta.dirname': '__dirname' },
  minify: true,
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

export async function bundleCommand(outdir: string): Promise<void> {
  const asFunction = { banner: { js: '(function (module, require, __dirname) {' }, footer: { js: '})' } };
  await build({ ...COMMONJS, ...asFunction, entryPoints: ['src/cli/main.ts'], outdir });
  if (readFileSync(join(outdir, BUNDLE)).some((byte) => byte >= 0x80)) {
    throw new Error('the bundle must be ASCII; write other characters in regex literals and raw strings as escapes');
  }
  const entryPoints = {
    start: 'src/cli/start.ts',
    worker: 'src/cli/worker.ts',
    'syntax-worker': 'src/source-code/worker.ts',
  };
  await build({ ...COMMONJS, entryPoints, outdir });
}

/** V8 compiles a function when it is first called, so each cache is taken after some typical work. */
export async function storeCodeCaches(directory: string): Promise<void> {
  writeFileSync(join(directory, CODE_CACHES.everyday), '');
  const { main, script } = loadCommand(createRequire(import.meta.url));
  await inScratchDirectory(async (scratch) => {
    const sample = join(scratch, 'sample.txt');
    writeFileSync(sample, 'Some text, 12 é password=sample\n');
    const warmUp = async (...job: string[]) => {
      if ((await main(['--quiet', ...job, sample])) !== 0) throw new Error('the built command does not run');
    };
    await warmUp('\\b(\\w+)[a-z]t|x$', '-');
    await warmUp('[ ,]', '_');
    writeFileSync(join(directory, CODE_CACHES.everyday), script.createCachedData());
    await warmUp('--secrets');
    writeFileSync(join(directory, CODE_CACHES.secrets), script.createCachedData());
  });
}
