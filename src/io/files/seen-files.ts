// Knows a file under any of its names.
import { type BigIntStats, statSync } from 'node:fs';

export class SeenFiles {
  private readonly identities = new Set<string>();

  /** Returns false if the file was seen before. */
  add({ dev, ino }: BigIntStats): boolean {
    return this.identities.size < this.identities.add(`${dev}:${ino}`).size;
  }

  addPath(path: string): void {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (stats) this.add(stats);
  }
}
