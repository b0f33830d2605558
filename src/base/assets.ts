// Reads what the build puts in dist/assets, from there or from inside the single executable.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { getRawAsset, isSea } from 'node:sea';

/** This file and every bundle of it are two levels below the package's root. */
export const assetPath = (name: string): string => join(import.meta.dirname, '../../dist/assets', name);

export const isSingleExecutable = isSea;

export function readAsset(name: string): Buffer {
  return isSea() ? Buffer.from(getRawAsset(name) as ArrayBuffer) : readFileSync(assetPath(name));
}
