// Loads the bundled command part by part, each with V8's compiled code for it. That saves parsing and compiling.
//
// A pack begins with a table of 32-bit offsets. Between them lie the first part's source, its compiled code, the second
// part's source, and so on. A source is ASCII, and is one function that returns the part's exports.
import { Script } from 'node:vm';
import { assetPath, openAsset } from '../base/assets.js';
import type * as Command from './main.js';

/** Code takes time to load even if it never runs, so each kind of run has a pack of its own. */
export type Kind = 'everyday' | 'secrets' | 'drop-in';

export const packAsset = (kind: Kind): string => `${kind}.pack`;
export const partKey = (part: number): string => `p${part}`;

export class Launcher {
  readonly command: typeof Command;
  /** Of the parts that have been loaded. */
  readonly scripts = new Map<number, Script>();
  /** Each part's exports, under its key. Reading one that is not there yet loads it. */
  private readonly parts: Record<string, object> = Object.create(
    new Proxy({}, { get: (_, key: string) => this.load(Number(key.slice(1))) }),
  );
  private readonly read;

  constructor(
    private readonly require: NodeJS.Require,
    private readonly kind: Kind = 'everyday',
  ) {
    this.read = openAsset(packAsset(kind));
    this.command = this.exportsOf(0) as typeof Command;
  }

  exportsOf(part: number): object {
    return this.parts[partKey(part)];
  }

  /** V8 ignores compiled code that is empty or from another version of itself, and then compiles as usual. */
  private load(part: number): object {
    const table = this.read(8 * part, 8 * part + 12);
    const [sourceAt, codeAt, end] = [table.readUInt32LE(0), table.readUInt32LE(4), table.readUInt32LE(8)];
    const source = this.read(sourceAt, codeAt).toString('latin1');
    const script = new Script(source, { filename: `${this.kind}-${part}`, cachedData: this.read(codeAt, end) });
    this.scripts.set(part, script);
    const value = script.runInThisContext()(this.require, assetPath(''), this.parts);
    Object.defineProperty(this.parts, partKey(part), { value });
    return value;
  }
}
