// Code pages such as windows-1252 and shift_jis, through iconv-lite.
// It replaces what it cannot convert without saying so, so every conversion is checked by converting back.
import { loadIconv } from '../../base/dependencies.js';
import { firstCodePoint } from '../../base/strings.js';
import { type Codec, cannotHold } from './codec.js';

/**
 * What does not survive conversion travels as a stand-in from the last private-use plane, whose low 16 bits say:
 * FF and one byte; the two bytes of a character; or, with the top bit clear, the two that follow EUC-JP's shift.
 */
const STAND_INS = 0x100000;
const STAND_IN = /([\u{100000}-\u{10ffff}])/u;
const BYTE_STAND_IN = /([\u{10ff00}-\u{10ffff}])/u;
const ONE_BYTE = 0xff;
const SINGLE_SHIFT_3 = 0x8f;
const LONGEST_CHARACTER = 4;
/** No code page uses a lower byte inside a character. */
const LOWEST_TRAILING_BYTE = 0x30;
/** Names that iconv-lite knows, but that are no character set or need state. */
const NOT_CODE_PAGES = /^(base64|hex|utf7.*|unicode11utf7|cesu8)$/;

const GB = /^[\x81-\xfe](?:[\x40-\x7e\x80-\xfe]|\d[\x81-\xfe]\d)/;
const BIG5 = /^[\x81-\xfe][\x40-\x7e\xa1-\xfe]/;
/** The shape of a character of several bytes, assigned or not, by iconv-lite's own name for the encoding. */
const SHAPES: Readonly<Record<string, RegExp | undefined>> = {
  shiftjis: /^[\x81-\x9f\xe0-\xfc][\x40-\x7e\x80-\xfc]/,
  eucjp: /^(?:\x8e|\x8f?[\xa1-\xfe])[\xa1-\xfe]/,
  cp936: GB,
  gbk: GB,
  gb18030: GB,
  cp949: /^(?:[\x81-\xc6][A-Za-z\x81-\xfe]|[\xc7-\xfe][\xa1-\xfe])/,
  cp950: BIG5,
  big5hkscs: BIG5,
};

function standInFor(bytes: Buffer): string {
  if (bytes.length === 1) return String.fromCodePoint(STAND_INS + (ONE_BYTE << 8) + bytes[0]);
  if (bytes.length === 2) return String.fromCodePoint(STAND_INS + bytes.readUInt16BE(0));
  if (bytes.length === 3) return String.fromCodePoint(STAND_INS + (bytes.readUInt16BE(1) & 0x7fff));
  // GB18030 has more four-byte codes than there are stand-ins.
  return standInFor(bytes.subarray(0, 2)) + standInFor(bytes.subarray(2));
}

function bytesOf(standIn: string): Buffer {
  const code = firstCodePoint(standIn) - STAND_INS;
  const [high, low] = [code >> 8, code & 0xff];
  if (high === ONE_BYTE) return Buffer.of(low);
  return high < 0x80 ? Buffer.of(SINGLE_SHIFT_3, high | 0x80, low) : Buffer.of(high, low);
}

export function legacyCodec(name: string, canonicalName: string): Codec | undefined {
  const iconv = loadIconv();
  if (NOT_CODE_PAGES.test(canonicalName) || !iconv.encodingExists(name)) return undefined;
  const { encodingName = '' } = iconv.getCodec(name) as { encodingName?: string };
  const shape = SHAPES[encodingName];
  const standIn = shape ? STAND_IN : BYTE_STAND_IN;
  const toText = (bytes: Buffer) => iconv.decode(bytes, name, { stripBOM: false });
  const toBytes = (text: string) => iconv.encode(text, name);

  const decodeExactly = (bytes: Buffer): string | undefined => {
    const text = toText(bytes);
    return !text.includes('\ufffd') && !standIn.test(text) && toBytes(text).equals(bytes) ? text : undefined;
  };

  const known = new Map<string, string | undefined>();
  const decodeOne = (key: string): string | undefined => {
    const text = known.has(key) ? known.get(key) : decodeExactly(Buffer.from(key, 'latin1'));
    if (key.length <= 2) known.set(key, text);
    return text;
  };

  const decodeCharacter = (bytes: Buffer, at: number): [text: string, width: number] | undefined => {
    const ahead = bytes.toString('latin1', at, at + LONGEST_CHARACTER);
    const whole = shape?.exec(ahead)?.[0];
    if (whole) return [decodeOne(whole) ?? standInFor(bytes.subarray(at, at + whole.length)), whole.length];
    for (let width = 1; width <= ahead.length; width++) {
      const text = decodeOne(ahead.slice(0, width));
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
        text += character?.[0] ?? standInFor(bytes.subarray(used, used + 1));
        used += character?.[1] ?? 1;
      }
      return { text, used };
    },
    encode: (text) =>
      Buffer.concat(text.split(standIn).map((piece, index) => (index % 2 ? bytesOf(piece) : encodeExactly(piece)))),
  };
}
