// Loads the bundled command with V8's compiled code for it, which the build has stored. That saves parsing and compiling.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Script } from 'node:vm';
import type * as Command from './main.js';

export const CODE_CACHE = 'main.cache';

/** The bundle is ASCII, and is one function of `module`, `require` and `__dirname`. V8 ignores a cache from another version of itself, and then compiles as usual. */
export function loadCommand(directory: string, require: NodeJS.Require): typeof Command & { script: Script } {
  const [filename, cache] = [join(directory, 'main.cjs'), join(directory, CODE_CACHE)];
  const script = new Script(readFileSync(filename, 'latin1'), {
    filename,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const module = { exports: {} as typeof Command };
  script.runInThisContext()(module, require, directory);
  return { ...module.exports, script };
}
