// The patterns for a known value: as it is, escaped for URLs, JSON or a shell, and in hex and base64.
// They are built as trees, so a value is never parsed and cannot turn up in an error.
import { firstCodePoint, REPLACEMENT_CHARACTER } from '../base/strings.js';
import { INVALID } from '../base/utf8.js';
import { lookAtCharacter, type Side } from '../regex/ir/assertions.js';
import { choice, type Ir, oneOf, repeat, sequence } from '../regex/ir/ir.js';
import { CharSet } from '../regex/unicode/char-set.js';

const BASE64_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const JSON_ESCAPES: Record<string, string> = {
  '"': '"',
  '\\': '\\',
  '/': '/',
  '\b': 'b',
  '\f': 'f',
  '\n': 'n',
  '\r': 'r',
  '\t': 't',
};
/** The encodings of a shorter value would match all over the place. */
const MIN_ENCODED_BYTES = 4;
/** Encoders wrap their lines at 60 characters or more, so a segment of this length is cut once at most. */
const SEGMENT = 56;

/** Equal steps are one object, which makes compiling thousands of them quick. */
const steps = new Map<string, Ir>();

function anyOf(characters: string): Ir {
  const step = steps.get(characters) ?? oneOf(setOf(characters));
  steps.set(characters, step);
  return step;
}

const setOf = (characters: string): CharSet => CharSet.of(...Array.from(characters, firstCodePoint));
const exactly = (text: string): Ir => sequence(Array.from(text, anyOf));
const hexDigits = (digits: string): Ir[] => Array.from(digits, (digit) => anyOf(digit + digit.toUpperCase()));

/** None of them matches a line break, so none can hold up a live log. */
export function formsOf(value: string): Ir[] {
  const lines = value.split(/[\r\n]+/).map((line) => line.trim());
  // A line that is only a bracket gives nothing away, and masking it would spoil much.
  const telling = lines.filter((line) => /[^ {}[\](),]/.test(line));
  const wholes = [...new Set([value, value.trim()])];
  const encodable = [
    ...new Set([...wholes, ...telling.filter((line) => line.length >= 2 * MIN_ENCODED_BYTES && lines.length <= 2)]),
  ];
  return [
    ...[...new Set([...wholes, ...telling])].map((text) => sequence(Array.from(text, escapedOrNot))),
    ...encodable.map((text) => Buffer.from(text)).flatMap((bytes) => [...hexForms(bytes), ...base64Forms(bytes)]),
  ];
}

/** Encoders differ in which characters they escape, so each may be escaped or not, by itself. */
function escapedOrNot(character: string): Ir {
  if (/[A-Za-z0-9]/.test(character)) return anyOf(character);
  const percent = [...Buffer.from(character)].flatMap((byte) => [
    anyOf('%'),
    ...hexDigits(byte.toString(16).padStart(2, '0')),
  ]);
  // JSON inside JSON doubles the backslashes.
  const backslashes = repeat(anyOf('\\'), 1, 3);
  const units = character
    .split('')
    .flatMap((unit) => [backslashes, anyOf('u'), ...hexDigits(unit.charCodeAt(0).toString(16).padStart(4, '0'))]);
  return choice([
    sequence(percent),
    sequence(units),
    ...(character === '\n' || character === '\r' ? [] : [anyOf(character)]),
    ...(character in JSON_ESCAPES ? [sequence([backslashes, anyOf(JSON_ESCAPES[character])])] : []),
    ...(character === REPLACEMENT_CHARACTER ? [repeat(oneOf(CharSet.of(INVALID)), 1, 3)] : []),
    ...(character === ' ' ? [anyOf('+')] : []),
    ...(character === "'" ? [exactly("'\\''")] : []),
  ]);
}

function hexForms(bytes: Buffer): Ir[] {
  if (bytes.length < MIN_ENCODED_BYTES) return [];
  return evenIfWrapped(hexDigits(bytes.toString('hex')), { alphabet: setOf('0123456789abcdefABCDEF'), leastPiece: 12 });
}

/** A value can start at any of the three bytes of a base64 group, and reads differently at each. */
function base64Forms(bytes: Buffer): Ir[] {
  const padding = repeat(choice([anyOf('='), sequence([anyOf('%'), ...hexDigits('3d')])]), 0, 2);
  if (bytes.length < MIN_ENCODED_BYTES) return [exactly(bytes.toString('base64'))];
  return [0, 1, 2].flatMap((offset) => {
    // The digits that stay the same whatever surrounds the value are its own. One at either end may be shared.
    const [low, high] = [0x00, 0xff].map((filler) =>
      Buffer.concat([Buffer.alloc(offset, filler), bytes, Buffer.alloc(3, filler)]).toString('base64'),
    );
    const digitsAt = (at: number) => base64Digit(BASE64_DIGITS.indexOf(low[at]), BASE64_DIGITS.indexOf(high[at]));
    const [firstBit, endBit] = [8 * offset, 8 * (offset + bytes.length)];
    const [first, end] = [Math.ceil(firstBit / 6), Math.floor(endBit / 6)];
    const own = Array.from({ length: end - first }, (_, index) => digitsAt(first + index));
    const before = firstBit % 6 ? repeat(digitsAt(first - 1), 0, 1) : undefined;
    const after = endBit % 6 ? repeat(sequence([digitsAt(end), padding]), 0, 1) : undefined;
    return evenIfWrapped(own, { alphabet: setOf(BASE64_DIGITS), leastPiece: 6, before, after });
  });
}

/** The digits that have all the bits of `low` and no others than those of `high`, in the standard or the URL alphabet. */
function base64Digit(low: number, high: number): Ir {
  const digits = [...BASE64_DIGITS].filter((_, value) => (value & low) === low && (value | high) === high).join('');
  const percent = [...digits.replace(/\w/g, '')].map((sign) =>
    sequence([anyOf('%'), ...hexDigits(sign.charCodeAt(0).toString(16))]),
  );
  return choice([anyOf(digits.replace('+', '+-').replace('/', '/_')), ...percent]);
}

interface Wrapping {
  readonly alphabet: CharSet;
  /** A shorter piece at a cut is left, since it could be anything. */
  readonly leastPiece: number;
  readonly before?: Ir;
  readonly after?: Ir;
}

/** For each of a run of overlapping segments: its start up to a cut, and its end from a cut. Either may be all of it. */
function evenIfWrapped(digits: readonly Ir[], { alphabet, leastPiece, before, after }: Wrapping): Ir[] {
  const orCut = (side: Side) => {
    const cut = lookAtCharacter(side, alphabet, true);
    return (digit: Ir) => choice([digit, cut]);
  };
  const forms: Ir[] = [];
  for (let start = 0; start === 0 || start + 2 * leastPiece < digits.length; start += SEGMENT - 2 * leastPiece) {
    const segment = digits.slice(start, start + SEGMENT);
    const lead = start === 0 && before ? [before] : [];
    const tail = start + SEGMENT >= digits.length && after ? [after] : [];
    forms.push(
      sequence([...lead, ...segment.slice(0, leastPiece), ...segment.slice(leastPiece).map(orCut('after')), ...tail]),
    );
    if (segment.length > leastPiece)
      forms.push(
        sequence([...segment.slice(0, -leastPiece).map(orCut('before')), ...segment.slice(-leastPiece), ...tail]),
      );
  }
  return forms;
}
