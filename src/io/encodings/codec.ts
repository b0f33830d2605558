// What an encoding other than UTF-8 must be able to do.
import { BetterlettersError } from '../../base/errors.js';

/** Encoding what was decoded gives back the very same bytes, even those that were not valid. */
export interface Codec {
  readonly name: string;
  /** Decodes the whole characters at the start of `bytes`, and says how many bytes those were. */
  decode(bytes: Buffer, final: boolean): { text: string; used: number };
  encode(text: string): Uint8Array;
}

export function cannotHold(codec: string, what: string): BetterlettersError {
  return new BetterlettersError(
    'encoding',
    `the encoding ${codec} cannot hold ${what}; change the replacement, or convert the input to UTF-8`,
  );
}
