// UTF-16 and UTF-32. Unpaired surrogates pass through, which is why these do not use a library's decoder.
import { BetterlettersError } from '../../base/errors.js';
import { firstCodePoint } from '../../base/strings.js';
import { MAX_CODE_POINT } from '../../base/utf8.js';
import type { Codec } from './codec.js';

function utf16(bigEndian: boolean): Codec {
  return {
    name: bigEndian ? 'UTF-16BE' : 'UTF-16LE',
    decode(bytes, final) {
      const units = bytes.subarray(0, bytes.length & ~1);
      const all = (bigEndian ? Buffer.from(units).swap16() : units).toString('utf16le');
      const endsInHighSurrogate = (all.charCodeAt(all.length - 1) & 0xfc00) === 0xd800;
      const text = endsInHighSurrogate && !final ? all.slice(0, -1) : all;
      return { text, used: 2 * text.length };
    },
    encode: (text) => (bigEndian ? Buffer.from(text, 'utf16le').swap16() : Buffer.from(text, 'utf16le')),
  };
}

function utf32(bigEndian: boolean): Codec {
  const name = bigEndian ? 'UTF-32BE' : 'UTF-32LE';
  return {
    name,
    decode(bytes) {
      const used = bytes.length & ~3;
      let text = '';
      for (let at = 0; at < used; at += 4) {
        const codePoint = bigEndian ? bytes.readUInt32BE(at) : bytes.readUInt32LE(at);
        if (codePoint > MAX_CODE_POINT) {
          throw new BetterlettersError(
            'encoding',
            `the input is not valid ${name}; pass --encoding utf-8 to take it as bytes`,
          );
        }
        text += String.fromCodePoint(codePoint);
      }
      return { text, used };
    },
    encode(text) {
      const bytes = Buffer.allocUnsafe(4 * text.length);
      let length = 0;
      for (const character of text) length = bytes.writeUInt32LE(firstCodePoint(character), length);
      return bigEndian ? bytes.subarray(0, length).swap32() : bytes.subarray(0, length);
    },
  };
}

export const UTF16LE = utf16(false);
export const UTF16BE = utf16(true);
export const UTF32LE = utf32(false);
export const UTF32BE = utf32(true);
