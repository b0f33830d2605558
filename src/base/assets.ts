// Reads what the build puts in dist/assets: from there, from inside the single executable, or from the library's code.
import { closeSync, existsSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { BetterlettersError } from './errors.js';
import { INLINED_ASSETS } from './inlined-assets.js';

/** Bun has no such module. And if the library is in a single executable, the assets there are someone else's. */
const seaModule = INLINED_ASSETS ? undefined : process.getBuiltinModule?.('node:sea');
const sea = seaModule?.isSea() ? seaModule : undefined;

export const isSingleExecutable = (): boolean => sea !== undefined;

/** This file and every bundle of ours are two levels below the package's root. */
export const assetPath = (name: string): string => join(import.meta.dirname, '../../dist/assets', name);

/** The path of an asset that a user's bundle leaves behind. In a CommonJS bundle, `import.meta` is empty. */
export function existingAssetPath(name: string): string {
  if (!INLINED_ASSETS || (import.meta.dirname && existsSync(assetPath(name)))) return assetPath(name);
  throw new BetterlettersError(
    'io',
    `german and source-code scopes need the package's files, and dist/assets/${name} is missing; ` +
      'install betterletters beside your bundle and mark it as external',
  );
}

export function readAsset(name: string): Buffer {
  if (sea) return Buffer.from(sea.getRawAsset(name) as ArrayBuffer);
  const inlined = INLINED_ASSETS?.[name];
  return inlined ? Buffer.from(inlined, 'base64') : readFileSync(existingAssetPath(name));
}

/** Node has just read our code in this way, so the path is warm, and is one call into C++. */
export function readTextAsset(name: string): string {
  if (sea) return readAsset(name).toString();
  return INLINED_ASSETS?.[name] ?? readFileSync(existingAssetPath(name), 'utf8');
}

/** Reads into `room` if it fits. Memory that is used again costs no page faults, which are most of our start-up. */
export function readAssetInto(name: string, room: Buffer): Buffer {
  if (sea) return readAsset(name);
  const fd = openSync(assetPath(name), 'r');
  const length = readSync(fd, room);
  closeSync(fd);
  return length < room.length ? room.subarray(0, length) : readAsset(name);
}
