// Reads what the build puts in dist/assets, from there or from inside the single executable.
import { closeSync, openSync, readFileSync, readSync } from 'node:fs';
import { join } from 'node:path';
import { getRawAsset, isSea } from 'node:sea';

/** This file and every bundle of it are two levels below the package's root. */
export const assetPath = (name: string): string => join(import.meta.dirname, '../../dist/assets', name);

export const isSingleExecutable = isSea;

export function readAsset(name: string): Buffer {
  return isSea() ? Buffer.from(getRawAsset(name) as ArrayBuffer) : readFileSync(assetPath(name));
}

/** Node has just read our code in this way, so the path is warm, and is one call into C++. */
export function readTextAsset(name: string): string {
  return isSea() ? readAsset(name).toString() : readFileSync(assetPath(name), 'utf8');
}

/** Reads into `room` if it fits. Memory that is used again costs no page faults, which are most of our start-up. */
export function readAssetInto(name: string, room: Buffer): Buffer {
  if (isSea()) return readAsset(name);
  const fd = openSync(assetPath(name), 'r');
  const length = readSync(fd, room);
  closeSync(fd);
  return length < room.length ? room.subarray(0, length) : readAsset(name);
}
