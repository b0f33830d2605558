// Code pages such as windows-1252 and shift_jis, through iconv-lite.
// It replaces what it cannot convert without saying so, so every conversion is checked by converting back.
import { loadIconv } from '../../base/dependencies.js';
import { firstCodePoint } from '../../base/strings.js';
import { type Codec, cannotHold } from './codec.js';

/** A byte that does not survive conversion travels as this private-use code point plus its value. */
const RAW_BYTES = 0x10ff00;
const RAW_BYTE = /([\u{10ff00}-\u{10ffff}])/u;
const LONGEST_CHARACTER = 4;
/** No code page uses a lower byte inside a character. */
const LOWEST_TRAILING_BYTE = 0x30;
/** Names that iconv-lite knows, but that are no character set or need state. */
const NOT_CODE_PAGES = /^(base64|hex|utf7.*|unicode11utf7|cesu8)$/;

export function legacyCodec(name: string, canonicalName: string): Codec | undefined {
  const iconv = loadIconv();
  if (NOT_CODE_PAGES.test(canonicalName) || !iconv.encodingExists(name)) return undefined;
  const toText = (bytes: Buffer) => iconv.decode(bytes, name, { stripBOM: false });
  const toBytes = (text: string) => iconv.encode(text, name);

  const decodeExactly = (bytes: Buffer): string | undefined => {
    const text = toText(bytes);
    return !text.includes('\ufffd') && toBytes(text).equals(bytes) ? text : undefined;
  };

  const known = new Map<string, string | undefined>();
  const decodeCharacter = (bytes: Buffer, at: number): [text: string, width: number] | undefined => {
    for (let width = 1; width <= LONGEST_CHARACTER && at + width <= bytes.length; width++) {
      const key = bytes.toString('latin1', at, at + width);
      const text = known.has(key) ? known.get(key) : decodeExactly(bytes.subarray(at, at + width));
      if (width <= 2) known.set(key, text);
      if (text !== undefined) return [text, width];
    }
    return undefined;
  };

  const encodeExactly = (text: string): Buffer => {
    const bytes = toBytes(text);
    if (toText(bytes) === text && !text.includes('\ufffd')) return bytes;
    const lost = [...text].find((each) => each === '\ufffd' || toText(toBytes(each)) !== each) ?? text;
    throw cannotHold(name, `${lost} (U+${firstCodePoint(lost).toString(16).toUpperCase().padStart(4, '0')})`);
  };

  return {
    name,
    decode(bytes, final) {
      // A read often ends inside a character, so the quick way is tried without the last bytes too.
      let used = bytes.length;
      let text = decodeExactly(bytes);
      while (text === undefined && used > Math.max(0, bytes.length - LONGEST_CHARACTER + 1))
        text = decodeExactly(bytes.subarray(0, --used));
      if (text === undefined) [text, used] = ['', 0];

      while (used < bytes.length) {
        const character = decodeCharacter(bytes, used);
        const mayGoOn =
          bytes.length - used < LONGEST_CHARACTER && bytes.subarray(used).every((byte) => byte >= LOWEST_TRAILING_BYTE);
        if (!character && mayGoOn && !final) break;
        text += character?.[0] ?? String.fromCodePoint(RAW_BYTES + bytes[used]);
        used += character?.[1] ?? 1;
      }
      return { text, used };
    },
    encode: (text) =>
      Buffer.concat(
        text
          .split(RAW_BYTE)
          .map((piece, index) => (index % 2 ? Buffer.of(firstCodePoint(piece) - RAW_BYTES) : encodeExactly(piece))),
      ),
  };
}
