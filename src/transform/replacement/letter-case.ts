// `--upper` and `--lower`: Unicode's full case mappings, which JavaScript applies alike in every locale.
import { lazy } from '../../base/lazy.js';
import type { Stage } from '../../base/sink.js';
import { MAX_CODE_POINT } from '../../base/utf8.js';
import { CharSet } from '../../regex/unicode/char-set.js';
import { mapCharacters } from '../char-map.js';
import { finalSigma } from './final-sigma.js';

/** Changes each character by itself. */
export function mapCase(change: (character: string) => string): Stage {
  return mapCharacters({
    members: CharSet.range(0, MAX_CODE_POINT),
    replace: (_, codePoint) => Buffer.from(change(String.fromCodePoint(codePoint))),
  });
}

const eachToUpper = lazy(() => mapCase((character) => character.toUpperCase()));
const eachToLower = lazy(() => mapCase((character) => character.toLowerCase()));

export const upper: Stage = (next) => eachToUpper()(next);

export function lower(maxBuffer: number): Stage {
  return (next) => finalSigma(eachToLower()(next), maxBuffer);
}
