// The read loop: moves a descriptor's bytes to a sink as they come.
import { CHUNK_SIZE } from '../base/batch.js';
import { lazy } from '../base/lazy.js';
import type { Sink } from '../base/sink.js';
import { readSome } from './descriptors.js';

/** Signal handlers and timers run only when the loop gives way, which it does this often. */
const BREATH_INTERVAL_MS = 50;

const sharedBuffer = lazy(() => new Uint8Array(CHUNK_SIZE));
let nextBreath = Date.now() + BREATH_INTERVAL_MS;

export function breathe(): Promise<void> {
  nextBreath = Date.now() + BREATH_INTERVAL_MS;
  return new Promise((resolve) => setImmediate(resolve));
}

/**
 * Reads until the input ends, or until `goOn`, which is told each read's size, says no. Returns whether it ended.
 * The sink is not ended.
 */
export async function pump(fd: number, sink: Sink, goOn: (count: number) => boolean = () => true): Promise<boolean> {
  const buffer = sharedBuffer();
  for (;;) {
    if (Date.now() >= nextBreath) await breathe();
    const count = readSome(fd, buffer);
    if (count === 0) return true;
    sink.write(buffer, 0, count);
    if (!goOn(count)) return false;
  }
}
