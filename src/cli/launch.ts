// Loads the bundled command with V8's compiled code for it, which the build has stored. That saves parsing and compiling.
import { Script } from 'node:vm';
import { assetPath, readAsset } from '../base/assets.js';
import type * as Command from './main.js';

export const BUNDLE = 'main.cjs';
export const CODE_CACHE = 'main.cache';

/**
 * The bundle is ASCII, and is one function of `module`, `require` and `__dirname`.
 * V8 ignores a cache that is empty or from another version of itself, and then compiles as usual.
 */
export function loadCommand(require: NodeJS.Require): typeof Command & { script: Script } {
  const script = new Script(readAsset(BUNDLE).toString('latin1'), {
    filename: BUNDLE,
    cachedData: readAsset(CODE_CACHE),
  });
  const module = { exports: {} as typeof Command };
  script.runInThisContext()(module, require, assetPath(''));
  return { ...module.exports, script };
}
