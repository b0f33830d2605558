// Libraries that are loaded on first use. `require` does that synchronously, which our own library needs.
import { isSingleExecutable, readTextAsset } from './assets.js';
import { lazy } from './lazy.js';

/** The single executable has no node_modules, and carries each of the package's dependencies as one of these. */
export const bundledDependency = (name: string): string => `dependency-${name}.cjs`;

/** `load` spells the name out, so that the library's build can follow it. @__NO_SIDE_EFFECTS__ */
function dependency<Exports>(name: string, load: () => Exports): () => Exports {
  return lazy(() => {
    if (!isSingleExecutable()) return load();
    const module = { exports: {} };
    const vm: typeof import('node:vm') = require('node:vm');
    vm.compileFunction(readTextAsset(bundledDependency(name)), ['module', 'exports', 'require'])(
      module,
      module.exports,
      require,
    );
    return module.exports as Exports;
  });
}

export const loadDiff = dependency<typeof import('diff')>('diff', () => require('diff'));
export const loadIconv = dependency<typeof import('iconv-lite')>('iconv-lite', () => require('iconv-lite'));
export const loadPicomatch = dependency<typeof import('picomatch')>('picomatch', () => require('picomatch'));
export const loadToml = dependency<typeof import('smol-toml')>('smol-toml', () => require('smol-toml'));

export const loadChildProcess = (): typeof import('node:child_process') => require('node:child_process');
export const loadOs = (): typeof import('node:os') => require('node:os');
export const loadTty = (): typeof import('node:tty') => require('node:tty');
export const loadZlib = (): typeof import('node:zlib') => require('node:zlib');
