// Reads what the build puts in dist/assets: Unicode tables, kernels, the dictionary and grammars.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** This file and every bundle of it are two levels below the package's root. */
const assetPath = (name: string): string => join(import.meta.dirname, '../../dist/assets', name);

export function readAsset(name: string): Buffer {
  return readFileSync(assetPath(name));
}
