// Builds the packs that src/cli/launch.ts loads, guided by a profile of typical runs.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { type Kind, Launcher, packAsset } from '../../../src/cli/launch.js';
import { link, type Parts } from './link.js';
import { readModules } from './modules.js';
import { rehearse, STAGES } from './typical-runs.js';

const require = createRequire(import.meta.url);

/** The other assets must be in `directory` already. */
export async function packCommand(directory: string): Promise<void> {
  const modules = await readModules();
  const paths = [...modules.keys()];
  const oneByOne = await link(
    modules,
    paths.map((path) => [path]),
  );
  for (const kind of Object.keys(STAGES) as Kind[]) {
    const pack = join(directory, packAsset(kind));
    writePack(pack, oneByOne);
    const sources = await link(modules, await partsFor(kind, paths));
    writePack(pack, sources);
    writePack(pack, sources, await compiledCodeFor(kind, sources.length));
  }
}

/** A part for what each stage adds, and one for each module that none uses. The pack must have a part for each path. */
async function partsFor(kind: Kind, paths: readonly string[]): Promise<Parts> {
  const launcher = new Launcher(require, kind);
  const unused = new Map(paths.entries());
  const parts: string[][] = [];
  for (const stage of STAGES[kind]) {
    await rehearse(launcher, stage);
    parts.push([...launcher.scripts.keys()].flatMap((index) => (unused.delete(index) ? paths[index] : [])));
  }
  return [...parts, ...Array.from(unused.values(), (path) => [path])];
}

/** V8 compiles a function when it is first called, so this follows some work. */
async function compiledCodeFor(kind: Kind, partCount: number): Promise<Buffer[]> {
  const launcher = new Launcher(require, kind);
  const codeOf = (part: number) => {
    launcher.exportsOf(part);
    return launcher.scripts.get(part)?.createCachedData() ?? Buffer.alloc(0);
  };
  const [first, ...later] = STAGES[kind];
  await rehearse(launcher, first);
  // Every run loads the first part, so it carries no code that only some need.
  const firstCode = codeOf(0);
  for (const stage of later) await rehearse(launcher, stage);
  return Array.from({ length: partCount }, (_, part) => (part === 0 ? firstCode : codeOf(part)));
}

function writePack(path: string, sources: readonly string[], code: readonly Buffer[] = []): void {
  const pieces = sources.flatMap((source, part) => [Buffer.from(source), code[part] ?? Buffer.alloc(0)]);
  const table = Buffer.alloc(4 * (pieces.length + 1));
  let offset = table.length;
  for (let index = 0; index <= pieces.length; offset += pieces[index++]?.length ?? 0)
    table.writeUInt32LE(offset, 4 * index);
  writeFileSync(path, Buffer.concat([table, ...pieces]));
}
