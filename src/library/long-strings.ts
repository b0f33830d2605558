// Converts long strings in the ways that Node does with vectors, which its ordinary UTF-8 conversions are not.
import * as buffers from 'node:buffer';
import { asBuffer, decodeString, encodeString } from '../base/strings.js';

/** Missing from a Node that was built without ICU. */
const transcode: typeof buffers.transcode | undefined = buffers.transcode;
/** Most text that is not ASCII shows that this early, which saves measuring all of it. */
const GLANCE = 256;

const isAscii = (text: string): boolean => Buffer.byteLength(text) === text.length;

/** @param room Gives an array of at least this size. */
export function encodeLong(text: string, room = (size: number): Uint8Array => new Uint8Array(size)): Uint8Array {
  if (isAscii(text.slice(0, GLANCE)) && isAscii(text)) {
    const bytes = room(text.length);
    return bytes.subarray(0, asBuffer(bytes).write(text, 'latin1'));
  }
  if (!transcode || !text.isWellFormed()) return encodeString(text);
  return transcode(Buffer.from(text, 'utf16le'), 'utf16le', 'utf8');
}

export function decodeLong(bytes: Buffer): string {
  if (buffers.isAscii(bytes)) return bytes.toString('latin1');
  if (!transcode || !buffers.isUtf8(bytes)) return decodeString(bytes);
  return transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
}
