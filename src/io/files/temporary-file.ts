// A file that exists only until it is renamed into place or removed, even if a signal ends the process first.
import { closeSync, openSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { lazy } from '../../base/lazy.js';
import { cleanUpOnSignals } from '../signals.js';

const existing = new Set<TemporaryFile>();

const guardAgainstSignals = lazy(() =>
  cleanUpOnSignals(() => {
    for (const file of existing) file.remove();
  }),
);

/** The name owes nothing to the target's, which may already be as long as a name can be. */
const freshPath = (directory: string): string =>
  join(directory, `.betterletters-${process.pid}-${Math.random().toString(36).slice(2, 10)}.tmp`);

/** A file without a name, which goes when its descriptor is closed, and so needs no guard. */
export function openNamelessFile(directory: string): number {
  const path = freshPath(directory);
  const fd = openSync(path, 'wx+', 0o600);
  rmSync(path);
  return fd;
}

export class TemporaryFile {
  readonly path: string;
  readonly fd: number;

  constructor(directory: string) {
    guardAgainstSignals();
    this.path = freshPath(directory);
    this.fd = openSync(this.path, 'wx+', 0o600);
    existing.add(this);
  }

  renameTo(target: string): void {
    renameSync(this.path, target);
    this.keep();
  }

  /** Leaves the file where it is. */
  keep(): void {
    if (existing.delete(this)) closeSync(this.fd);
  }

  /** Does nothing once the file has been renamed, kept or removed. */
  remove(): void {
    if (!existing.has(this)) return;
    this.keep();
    rmSync(this.path, { force: true });
  }
}
