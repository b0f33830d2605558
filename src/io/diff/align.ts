// Finds the lines that two stretches of text have in common.
import { loadDiff } from '../../base/dependencies.js';

/** The library's time grows with the square of this. */
const MAX_EDITS = 1000;

export type Pair = readonly [oldIndex: number, newIndex: number];

/** Pairs of equal lines, ascending on both sides. */
export function commonLines(oldLines: readonly string[], newLines: readonly string[]): Pair[] {
  // A line that the other side lacks is changed for certain. Leaving those out spares the library nearly all its work.
  const [olds, news] = [indicesAlsoIn(oldLines, newLines), indicesAlsoIn(newLines, oldLines)];
  const changes = loadDiff().diffArrays(
    olds.map((index) => oldLines[index]),
    news.map((index) => newLines[index]),
    { maxEditLength: MAX_EDITS },
  );
  if (!changes) return olds.filter((index) => oldLines[index] === newLines[index]).map((index) => [index, index]);

  const pairs: Pair[] = [];
  let [oldAt, newAt] = [0, 0];
  for (const { added, removed, count } of changes) {
    for (let line = 0; !added && !removed && line < count; line++) pairs.push([olds[oldAt + line], news[newAt + line]]);
    if (!added) oldAt += count;
    if (!removed) newAt += count;
  }
  return pairs;
}

function indicesAlsoIn(lines: readonly string[], others: readonly string[]): number[] {
  const present = new Set(others);
  return [...lines.keys()].filter((index) => present.has(lines[index]));
}
