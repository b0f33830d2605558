// Hex and base64: their digits, and how a value reads in them.

export const NO_DIGIT = 0;
/** Encoders wrap their lines at 60 characters or more, so a segment of this length is cut once at most. */
export const DIGIT_SEGMENT = 56;

export interface Encoding {
  /** For each byte, the digit as the forms spell it, or NO_DIGIT. */
  readonly digits: Uint8Array;
  /** A shorter piece at a cut is left, since it could be anything. */
  readonly leastPiece: number;
  /** Whether a form may start or end with a digit that only some bits of the value go into. */
  readonly sharesDigits: boolean;
  isCut(byte: number): boolean;
  formsOf(value: Buffer): Buffer[];
}

const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';

function tableOf(written: string, meant: string): Uint8Array {
  const table = new Uint8Array(256);
  for (let index = 0; index < written.length; index++) table[written.charCodeAt(index)] = meant.charCodeAt(index);
  return table;
}

// In a form, a shared digit is a symbol beyond ASCII that holds only the value's own four or two bits.
const SIXTETS = Array.from({ length: 128 }, (_, byte) => BASE64_DIGITS.indexOf(String.fromCharCode(byte)));
const AT_START = SIXTETS.map((bits) => (bits < 0 ? [] : [0x80 | (bits & 15), 0x90 | (bits & 3)]));
const AT_END = SIXTETS.map((bits) => (bits < 0 ? [] : [0xa0 | (bits >> 4), 0xb0 | (bits >> 2)]));

export const isShared = (symbol: number): boolean => symbol >= 0x80;
/** The symbols that `digit` may be, after one byte of its group and after two. */
export const sharedAtStart = (digit: number): readonly number[] => AT_START[digit];
/** The symbols that `digit` may be, if the value ends with the first byte of its group and with the second. */
export const sharedAtEnd = (digit: number): readonly number[] => AT_END[digit];

export const HEX: Encoding = {
  digits: tableOf('0123456789abcdefABCDEF', '0123456789abcdefabcdef'),
  leastPiece: 12,
  sharesDigits: false,
  isCut: (byte) => byte < 0 || HEX.digits[byte] === NO_DIGIT,
  formsOf: (value) => [Buffer.from(value.toString('hex'), 'latin1')],
};

export const BASE64: Encoding = {
  digits: tableOf(`${BASE64_DIGITS}-_`, `${BASE64_DIGITS}+/`),
  leastPiece: 6,
  sharesDigits: true,
  isCut: (byte) => byte < 0 || BASE64.digits[byte] !== byte || byte === NO_DIGIT,
  // A value can start at any of the three bytes of a group, and reads differently at each.
  formsOf: (value) =>
    [0, 1, 2].map((offset) => {
      const length = offset + value.length;
      const encoded = Buffer.concat([Buffer.alloc(offset), value]).toString('base64');
      const form = Buffer.from(encoded.slice(offset, Math.ceil((8 * length) / 6)), 'latin1');
      if (offset > 0) form[0] = sharedAtStart(form[0])[offset - 1];
      if (length % 3 > 0) form[form.length - 1] = sharedAtEnd(form[form.length - 1])[(length % 3) - 1];
      return form;
    }),
};
