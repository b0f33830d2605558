// Loads the bundled command with V8's compiled code for it, which the build has stored. That saves parsing and compiling.
import { Script } from 'node:vm';
import { assetPath, readAssetInto } from '../base/assets.js';
import type * as Command from './main.js';

export const BUNDLE = 'main.cjs';
/** Compiled code takes time to load too, so each kind of run gets only its own. */
export const CODE_CACHES = { everyday: 'everyday.cache', secrets: 'secrets.cache', sed: 'sed.cache' };

/**
 * The bundle is ASCII, and is one function of `module`, `require` and `__dirname`.
 * V8 ignores a cache that is empty or from another version of itself, and then compiles as usual.
 */
export function loadCommand(
  require: NodeJS.Require,
  cache = CODE_CACHES.everyday,
): typeof Command & { script: Script } {
  const room = Buffer.allocUnsafeSlow(1 << 20);
  const source = readAssetInto(BUNDLE, room).toString('latin1');
  const script = new Script(source, { filename: cache, cachedData: readAssetInto(cache, room) });
  const module = { exports: {} as typeof Command };
  script.runInThisContext()(module, require, assetPath(''));
  return { ...module.exports, script };
}
