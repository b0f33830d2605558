// `--upper` and `--lower`: Unicode's full case mappings, which JavaScript applies alike in every locale.
import { lazy } from '../../base/lazy.js';
import type { Stage } from '../../base/sink.js';
import { firstCodePoint } from '../../base/strings.js';
import { MAX_CODE_POINT } from '../../base/utf8.js';
import { withOtherCases } from '../../regex/unicode/case-folding.js';
import { CharSet } from '../../regex/unicode/char-set.js';
import { knownProperty } from '../../regex/unicode/properties.js';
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

/** Title case is upper case, except for digraphs such as ǆ and ligatures such as ﬁ, and in Georgian. */
export function toTitle(character: string): string {
  const codePoint = firstCodePoint(character);
  if (codePoint < 0x80) return character.toUpperCase();
  if (!knownProperty('Changes_When_Titlecased').has(codePoint)) return character;
  const digraph = withOtherCases(CharSet.of(codePoint)).intersect(knownProperty('Lt'));
  if (!digraph.isEmpty) return String.fromCodePoint(digraph.first);
  return character.toUpperCase().replace(/(?<=\p{Lu}).+/u, (rest) => rest.toLowerCase());
}
