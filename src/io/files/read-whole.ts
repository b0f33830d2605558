// Reads a small file at the cost of as few system calls as can be.
import { closeSync, openSync, readSync } from 'node:fs';
import { attempt } from '../../base/attempt.js';
import type { Input } from './inputs.js';

const SECTOR = 512;

/** Puts up to `most` bytes in `buffer` from `start` on, and returns their number. Undefined after any error. */
export function readWhole(
  { path, isLocal }: Input,
  buffer: Uint8Array,
  start: number,
  most: number,
): number | undefined {
  return attempt(() => {
    const fd = openSync(path, 'r');
    try {
      // A short read need not be the last, and a gate must not pass for that. On a disk, only a bad sector cuts one short.
      let length = 0;
      let count: number;
      do {
        count = readSync(fd, buffer, start + length, most - length, null);
        length += count;
      } while (count > 0 && length < most && !(isLocal && length % SECTOR > 0));
      return length;
    } finally {
      closeSync(fd);
    }
  });
}
