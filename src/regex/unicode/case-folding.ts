// Unicode simple case folding, which is what ignoring case means.
import { lazy } from '../../base/lazy.js';
import { CharSet } from './char-set.js';
import { unicodeTable } from './tables.js';

/** Up to this size, looking up a set's members is quicker than testing every orbit. */
const SMALL_SET = 512;
const CASE_BIT = 0x20;
const ASCII_LETTERS = CharSet.range(0x41, 0x5a).union(CharSet.range(0x61, 0x7a));

const orbitOf = lazy(() => {
  const orbits = new Map<number, number[]>();
  for (const orbit of unicodeTable('caseOrbits')) for (const codePoint of orbit) orbits.set(codePoint, orbit);
  return orbits;
});

export function withOtherCases(set: CharSet): CharSet {
  const orbits =
    set.size <= SMALL_SET
      ? set.members().map((codePoint) => orbitOf().get(codePoint) ?? [])
      : unicodeTable('caseOrbits').filter((orbit) => orbit.some((codePoint) => set.has(codePoint)));
  return set.union(CharSet.of(...orbits.flat()));
}

export function withOtherAsciiCases(set: CharSet): CharSet {
  const { bounds } = set.intersect(ASCII_LETTERS);
  // Flipping the case bit moves each range whole, and puts the small letters before the capitals.
  return set.union(new CharSet(bounds.map((bound) => bound ^ CASE_BIT).sort((a, b) => a - b)));
}

export function equalIgnoringCase(a: number, b: number): boolean {
  return a === b || (orbitOf().get(a)?.includes(b) ?? false);
}
