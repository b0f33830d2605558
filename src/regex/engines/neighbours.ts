// The characters on either side of a position, as assertions see them.
import { codePointOf, decodeAt, decodeBefore } from '../../base/utf8.js';
import type { Haystack } from '../search.js';
import { EDGE } from '../unicode/char-set.js';

export function characterBefore({ bytes }: Haystack, at: number): number {
  return at === 0 ? EDGE : codePointOf(decodeBefore(bytes, at));
}

export function characterAt({ bytes, end }: Haystack, at: number): number {
  return at === end ? EDGE : codePointOf(decodeAt(bytes, at, end));
}
