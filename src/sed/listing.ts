// The `l` command: a pattern space written so that every byte can be told.
import type { Space } from './space.js';

const ESCAPES: Record<number, string> = { 7: 'a', 8: 'b', 9: 't', 10: 'n', 11: 'v', 12: 'f', 13: 'r', 92: '\\' };

function spell(byte: number): string {
  if (byte in ESCAPES) return `\\${ESCAPES[byte]}`;
  return byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : `\\${byte.toString(8).padStart(3, '0')}`;
}

/** Gives the rows, of which all but the last end in a backslash. A width of 0 never wraps. */
export function* listingOf({ bytes, start, end }: Space, width: number): Generator<Uint8Array> {
  let row = '';
  for (let at = start; at < end; at++) {
    const spelled = spell(bytes[at]);
    if (width > 0 && row.length + spelled.length >= width) {
      yield Buffer.from(`${row}\\`);
      row = '';
    }
    row += spelled;
  }
  yield Buffer.from(`${row}$`);
}
