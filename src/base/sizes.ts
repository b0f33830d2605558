// Sizes in bytes, as people write them.
import { LimitError, OptionError } from './errors.js';

const UNITS = ['', 'K', 'M', 'G'];
export const DEFAULT_MAX_BUFFER = 256 * 2 ** 20;
/** Offsets into held text are 32-bit integers. */
export const MAX_MAX_BUFFER = 2 ** 31 - 2 ** 20;

export function parseSize(size: number | string, flag: string): number {
  if (typeof size === 'number' && Number.isSafeInteger(size) && size >= 1) return size;
  const [, count, unit = ''] = /^(\d+(?:\.\d+)?)(?:([KMG])(?:i?B)?)?$/i.exec(String(size)) ?? [];
  const bytes = Math.floor(Number(count) * 1024 ** UNITS.indexOf(unit.toUpperCase()));
  if (!(bytes >= 1)) throw new OptionError(`${flag} takes a size such as 4096, 64K, 256M or 1G, not '${size}'`);
  return bytes;
}

export function formatSize(bytes: number): string {
  const power = Math.min(Math.floor(Math.log2(Math.max(bytes, 1)) / 10), UNITS.length - 1);
  return `${Number((bytes / 1024 ** power).toFixed(1))}${UNITS[power] || ' bytes'}`;
}

/** @param what What is being held, as the subject of a sentence. */
export function checkHeld(held: number, maxBuffer: number, what: string): void {
  if (held <= maxBuffer) return;
  const wayOut = maxBuffer < MAX_MAX_BUFFER ? 'raise --max-buffer to allow it' : '--max-buffer goes no higher';
  throw new LimitError('max-buffer', `${what} grew past ${formatSize(maxBuffer)} and was not written; ${wayOut}`);
}
