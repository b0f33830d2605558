// Knows a file under any of its names.
import { type BigIntStats, statSync } from 'node:fs';
import { attempt } from '../../base/attempt.js';

export class SeenFiles {
  private readonly identities = new Set<string>();

  /** Returns false if the file was seen before. */
  add({ dev, ino }: BigIntStats): boolean {
    return this.identities.size < this.identities.add(`${dev}:${ino}`).size;
  }

  /** A file that cannot be found now cannot be met again either. */
  addPath(path: string): void {
    const stats = attempt(() => statSync(path, { bigint: true }));
    if (stats) this.add(stats);
  }
}
