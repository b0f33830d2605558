// What a character is to sed, which depends on the locale. A script is held as a string in which a byte that is no
// character stands as the lone surrogate U+DC00 plus its value.
import { decodeString, encodeString, firstCodePoint } from '../base/strings.js';
import { codePointOf, decodeAt, INVALID, widthOf } from '../base/utf8.js';

const RAW_BYTES = 0xdc00;
const LETTER_ESCAPES: Record<string, number> = { a: 7, f: 12, n: 10, r: 13, t: 9, v: 11 };
const ESCAPE = /\\(?:([afnrtv])|d(\d{1,3})|o([0-7]{1,3})|x([\dA-Fa-f]{1,2})|c(\\\\|[ -~])|[\s\S])/g;

/** The byte that `character` stands for, if it stands for one. */
export function rawByteOf(character: string): number | undefined {
  const byte = firstCodePoint(character) - RAW_BYTES;
  return byte >= 0x80 && byte <= 0xff ? byte : undefined;
}

export function bytesOf(text: string): Uint8Array {
  return Buffer.concat(
    Array.from(text, (character) => {
      const byte = rawByteOf(character);
      return byte === undefined ? encodeString(character) : Uint8Array.of(byte);
    }),
  );
}

export const escapeBackslash = (character: string): string => character.replace('\\', '\\\\');

export class Charset {
  /** Characters are UTF-8 sequences. Otherwise they are bytes. */
  readonly isUtf8: boolean;

  constructor({ LC_ALL, LC_CTYPE, LANG }: NodeJS.ProcessEnv) {
    this.isUtf8 = /utf-?8/i.test(LC_ALL || LC_CTYPE || LANG || '');
  }

  decode(bytes: Uint8Array): string {
    let text = '';
    for (let at = 0; at < bytes.length; ) {
      const decoded = decodeAt(bytes, at, this.isUtf8 ? bytes.length : at + 1);
      const width = widthOf(decoded);
      text +=
        codePointOf(decoded) === INVALID
          ? String.fromCharCode(RAW_BYTES + bytes[at])
          : decodeString(bytes, at, at + width);
      at += width;
    }
    return text;
  }

  /**
   * Turns escapes such as `\t`, `\x41` and `\cA` into their characters, before any other reading, as GNU sed does.
   * `protect` may escape such a character again.
   */
  expandEscapes(text: string, protect = (character: string) => character): string {
    const expanded = text.replace(
      ESCAPE,
      (whole, letter?: string, decimal?: string, octal?: string, hex?: string, control?: string) => {
        const [digits, radix] = decimal ? [decimal, 10] : octal ? [octal, 8] : [hex, 16];
        const numbered = digits === undefined ? undefined : Number.parseInt(digits, radix) & 0xff;
        const code = letter
          ? LETTER_ESCAPES[letter]
          : control
            ? firstCodePoint(control.toUpperCase()) ^ 0x40
            : numbered;
        return code === undefined ? whole : protect(String.fromCharCode(code < 0x80 ? code : RAW_BYTES + code));
      },
    );
    // Escaped bytes may join to make a character.
    return this.decode(bytesOf(expanded));
  }
}
