// Tells from one look at a whole file that a job has nothing to do in it, which is true of most files in a tree.
import { isUtf8 } from 'node:buffer';
import { type Detection, detectEncoding } from '../io/encodings/detect.js';
import { type Pattern, patternOf } from '../regex/ir/ir.js';
import { relax } from '../regex/ir/relax.js';
import { matchesOf } from '../regex/match-cursor.js';
import { plan } from '../regex/planner.js';
import { Haystack, Outcome } from '../regex/search.js';
import type { Recipe } from '../transform/recipe.js';

/** False if there is surely no match, and nothing to warn of. */
export type Screen = (bytes: Uint8Array, path: string) => boolean;

/** @param patterns Those of the innermost scope, if they are all that it matches. */
export function screenFor(
  { scope, narrowings }: Recipe,
  patterns: readonly Pattern[] | undefined,
  detection: Detection,
): Screen | undefined {
  if (!scope || (narrowings.length > 0 && !patterns)) return undefined;
  // In a region, anchors and look-around see other text than in the whole file, so they are left out.
  const relaxed = narrowings.length > 0 && patterns?.map((pattern) => patternOf(relax(pattern.root, pattern)));
  const anywhere = relaxed && matchesOf(plan(relaxed, { captures: false, sizeLimit: Infinity }).matcher);
  return (bytes, path) => {
    const encoding = detectEncoding(bytes, true, detection);
    if (encoding?.codec || encoding?.markLength || !isUtf8(bytes)) return true;
    return (anywhere || scope.matchesIn(path))(new Haystack(bytes)).next() === Outcome.Match;
  };
}
