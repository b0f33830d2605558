// Unicode simple case folding, which is what ignoring case means.
import { lazy } from '../../base/lazy.js';
import { firstCodePoint } from '../../base/strings.js';
import { isSurrogate, MAX_CODE_POINT } from '../../base/utf8.js';
import { CharSet } from './char-set.js';
import { unicodeTable } from './tables.js';

/** Up to this size, looking up a set's members is quicker than testing every orbit. */
const SMALL_SET = 512;
const MOST_REMEMBERED = 1 << 14;
const CASE_BIT = 0x20;
const ASCII_LETTERS = CharSet.range(0x41, 0x5a).union(CharSet.range(0x61, 0x7a));
const SPACE = 0x20;

const codePointsOf = (text: string): number[] => Array.from(text, firstCodePoint);
const allOrbits = lazy(() => unicodeTable('caseOrbits').trim().split(' ').map(codePointsOf));
const knownOrbits = new Map<number, readonly number[]>();

/** Empty for a character that has no other case. */
function orbitOf(codePoint: number): readonly number[] {
  const known = knownOrbits.get(codePoint);
  if (known || codePoint === SPACE || codePoint > MAX_CODE_POINT || isSurrogate(codePoint)) return known ?? [];
  const orbits = unicodeTable('caseOrbits');
  const at = orbits.indexOf(String.fromCodePoint(codePoint));
  const orbit = at < 0 ? [] : codePointsOf(orbits.slice(orbits.lastIndexOf(' ', at) + 1, orbits.indexOf(' ', at)));
  if (knownOrbits.size < MOST_REMEMBERED) knownOrbits.set(codePoint, orbit);
  return orbit;
}

export function withOtherCases(set: CharSet): CharSet {
  const orbits =
    set.size <= SMALL_SET
      ? set.members().map(orbitOf)
      : allOrbits().filter((orbit) => orbit.some((codePoint) => set.has(codePoint)));
  return set.union(CharSet.of(...orbits.flat()));
}

export function withOtherAsciiCases(set: CharSet): CharSet {
  const { bounds } = set.intersect(ASCII_LETTERS);
  // Flipping the case bit moves each range whole, and puts the small letters before the capitals.
  return set.union(new CharSet(bounds.map((bound) => bound ^ CASE_BIT).sort((a, b) => a - b)));
}

export function equalIgnoringCase(a: number, b: number): boolean {
  return a === b || orbitOf(a).includes(b);
}
