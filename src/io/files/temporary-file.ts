// A file that exists only until it is renamed into place or removed, even if a signal ends the process first.
import { closeSync, openSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;
const existing = new Set<TemporaryFile>();
let guarding = false;

function guardAgainstSignals(): void {
  if (guarding) return;
  guarding = true;
  for (const signal of SIGNALS) {
    process.once(signal, () => {
      for (const file of existing) file.remove();
      // With the handler gone, this ends the process in the way that its parent expects.
      process.kill(process.pid, signal);
    });
  }
}

export class TemporaryFile {
  readonly path: string;
  readonly fd: number;

  /** The name owes nothing to the target's, which may already be as long as a name can be. */
  constructor(directory: string) {
    guardAgainstSignals();
    this.path = join(directory, `.betterletters-${process.pid}-${Math.random().toString(36).slice(2, 10)}.tmp`);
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
