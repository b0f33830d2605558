// What there is to look for of a known value: the whole, each line, and the strings inside JSON.
import { attempt } from '../../base/attempt.js';

const LONG_STRING = 8;
const CREDENTIAL_KEY = /(?:pass(?:word|wd|phrase|code)?|pwd|pw|pin|secret|token|key|credential|auth|authorization)s?$/i;
/** The encodings of a shorter line would match all over the place. */
const MIN_ENCODED_LINE = 8;

export interface Parts {
  readonly texts: ReadonlySet<string>;
  /** Those of the texts that are looked for in hex and base64 too. */
  readonly encodable: ReadonlySet<string>;
}

export function partsOf(value: string): Parts {
  const [texts, encodable] = [new Set<string>(), new Set<string>()];
  const values = new Set([value]);
  for (const whole of values) {
    for (const text of [whole, whole.trim()]) for (const set of [texts, encodable]) set.add(text);
    const lines = whole.split(/[\r\n]+/).map((line) => line.trim());
    // A line that is only a bracket gives nothing away, and masking it would spoil much.
    for (const line of lines.filter((each) => /[^ {}[\](),]/.test(each))) {
      texts.add(line);
      if (line.length >= MIN_ENCODED_LINE && lines.length <= 2) encodable.add(line);
    }
    for (const text of tellingStrings(whole)) values.add(text);
  }
  return { texts, encodable };
}

function tellingStrings(json: string): string[] {
  const strings: string[] = [];
  const members: [string, unknown][] = [['', parsed(json)]];
  for (const [key, value] of members) {
    if (typeof value === 'string') {
      if (value.trim() !== '' && (value.length >= LONG_STRING || CREDENTIAL_KEY.test(key))) strings.push(value);
    } else if (typeof value === 'object' && value !== null) {
      for (const [name, member] of Object.entries(value)) members.push([Array.isArray(value) ? key : name, member]);
    }
  }
  return strings;
}

function parsed(text: string): unknown {
  return attempt(() => (/^\s*[{["]/.test(text) ? JSON.parse(text) : undefined));
}
