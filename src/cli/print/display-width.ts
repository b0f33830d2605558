// How text lines up in a terminal.
import { lazy } from '../../base/lazy.js';
import { firstCodePoint, REPLACEMENT_CHARACTER } from '../../base/strings.js';
import { knownProperty } from '../../regex/unicode/properties.js';

const CONTROL_PICTURES = 0x2400;

const wide = lazy(() => knownProperty('ea=W').union(knownProperty('ea=F')));
const zeroWidth = lazy(() => knownProperty('Mn').union(knownProperty('Me')).union(knownProperty('Cf')));

export function displayWidth(text: string): number {
  const columns = (codePoint: number) =>
    codePoint < 0x80 ? 1 : zeroWidth().has(codePoint) ? 0 : wide().has(codePoint) ? 2 : 1;
  return Array.from(text, firstCodePoint).reduce((width, codePoint) => width + columns(codePoint), 0);
}

/** Shows control characters as their one-column pictures, such as ␊. Those that have none, or that reorder text, become �. */
export function visible(text: string): string {
  const pictured = Array.from(text, (each) =>
    each < ' ' ? String.fromCharCode(CONTROL_PICTURES + firstCodePoint(each)) : each,
  );
  return pictured.join('').replace(/[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g, REPLACEMENT_CHARACTER);
}
