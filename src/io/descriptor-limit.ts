// How many files this process may have open. Node has no quick call for that.
import { readFileSync } from 'node:fs';

/** The lowest default of any system. */
const ASSUMED = 256;

export function descriptorLimit(): number {
  try {
    return Number(/^Max open files +(\d+)/m.exec(readFileSync('/proc/self/limits', 'utf8'))?.[1] ?? ASSUMED);
  } catch {
    return ASSUMED;
  }
}
