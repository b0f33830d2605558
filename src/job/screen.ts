// Tells from one look at a whole file that a job has nothing to do in it, which is true of most files in a tree.
import { isUtf8 } from 'node:buffer';
import { type Detection, isPlainUtf8 } from '../io/encodings/detect.js';
import { Haystack, Outcome } from '../regex/search.js';
import type { Recipe } from '../transform/recipe.js';
import type { ContextFreeSearch } from './context-free.js';

/** False if there is surely no match, and nothing to warn of. */
export type Screen = (bytes: Uint8Array, path: string) => boolean;

/** @param innermost The search of the innermost scope, if that is all that it matches. */
export function screenFor(
  { scope, narrowings }: Recipe,
  innermost: ContextFreeSearch | undefined,
  detection: Detection,
): Screen | undefined {
  if (!scope || (narrowings.length > 0 && !innermost)) return undefined;
  const anywhere = narrowings.length > 0 && innermost?.matches;
  return (bytes, path) => {
    if (!isPlainUtf8(bytes, true, detection) || !isUtf8(bytes)) return true;
    return (anywhere || scope.matchesIn(path))(new Haystack(bytes)).next() === Outcome.Match;
  };
}
