// Loads the bundled command with V8's compiled code for it, which the build has stored. That saves parsing and compiling.
import { Script } from 'node:vm';
import { assetPath, readAssetInto } from '../base/assets.js';
import type * as Command from './main.js';

/** Code takes time to load even if it never runs, so each kind of run has a bundle of its own. */
export type Kind = 'everyday' | 'secrets' | 'drop-in';
/** A bundle's first part has what every such run needs. The other is loaded when one of its modules is asked for. */
export type Part = 'first' | 'later';

export const codeAsset = (kind: Kind, part: Part): string => `${kind}-${part}.cjs`;
export const cacheAsset = (kind: Kind, part: Part): string => `${kind}-${part}.cache`;

/** Each part is ASCII, and is one function of `require`, `__dirname` and a Launcher, whose fields it fills. */
export class Launcher {
  command!: typeof Command;
  /** What the later part uses of the first. */
  shared: unknown;
  modules: Record<string, () => unknown> | undefined;
  readonly scripts: Partial<Record<Part, Script>> = {};
  private readonly room = Buffer.allocUnsafeSlow(1 << 20);

  constructor(
    private readonly require: NodeJS.Require,
    private readonly kind: Kind = 'everyday',
  ) {
    this.run('first');
  }

  load(path: string): unknown {
    if (!this.modules) this.run('later');
    return this.modules?.[path]();
  }

  /** V8 ignores a cache that is empty or from another version of itself, and then compiles as usual. */
  private run(part: Part): void {
    const { kind, room } = this;
    const filename = codeAsset(kind, part);
    const source = readAssetInto(filename, room).toString('latin1');
    const script = new Script(source, { filename, cachedData: readAssetInto(cacheAsset(kind, part), room) });
    this.scripts[part] = script;
    script.runInThisContext()(this.require, assetPath(''), this);
  }
}
