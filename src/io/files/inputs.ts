// Turns the paths that a user names into the list of inputs, and opens them.
import { closeSync, fstatSync, openSync, type Stats, statSync } from 'node:fs';
import { readSome, STDIN } from '../descriptors.js';
import { type Detection, detectEncoding } from '../encodings/detect.js';
import { trying } from '../system-error.js';
import { type WalkOptions, walkDirectory } from './walk.js';

export const STDIN_PATH = '-';
const BINARY_SAMPLE = 8192;

export interface Input {
  readonly path: string;
  /** Found in a directory rather than named, and so skipped in silence if it is unsuitable. */
  readonly walked: boolean;
}

export interface OpenInput {
  readonly fd: number;
  readonly stats: Stats;
}

export const nameOf = (path: string): string => (path === STDIN_PATH ? 'standard input' : path);

/** The list is complete before any file changes, so files made on the way are never in it. */
export function listInputs(paths: readonly string[], options: WalkOptions): Input[] {
  return paths.flatMap((path): Input[] =>
    path !== STDIN_PATH && statOf(path)?.isDirectory()
      ? walkDirectory(path, options).map((found) => ({ path: found, walked: true }))
      : [{ path, walked: false }],
  );
}

/** Undefined after any error. Opening the path will give the same one, in its turn. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export async function withInput<T>(path: string, use: (input: OpenInput) => Promise<T>): Promise<T> {
  const fd = path === STDIN_PATH ? STDIN : trying(`read ${path}`, () => openSync(path, 'r'));
  try {
    return await use({ fd, stats: fstatSync(fd) });
  } finally {
    if (fd !== STDIN) closeSync(fd);
  }
}

/** As in git, a NUL near the start marks a binary file, unless the encoding accounts for it. */
export function isBinary({ fd }: OpenInput, detection: Detection): boolean {
  const buffer = new Uint8Array(BINARY_SAMPLE);
  const start = buffer.subarray(0, readSome(fd, buffer, 0));
  if (!start.includes(0)) return false;
  const codec = detectEncoding(start, true, detection)?.codec;
  return !codec || codec.decode(Buffer.from(start), false).text.includes('\0');
}
