// `--except`: tells whether some pattern matches all of a match.
import { edge } from '../../regex/ir/assertions.js';
import { type Pattern, sequence } from '../../regex/ir/ir.js';
import { Haystack, Outcome } from '../../regex/search.js';
import type { Dialect } from '../dialect/dialect.js';
import type { Recipe } from '../recipe.js';

export function except(patterns: readonly Pattern[], dialect: Dialect): Recipe['except'] {
  if (patterns.length === 0) return undefined;
  const anchored = patterns.map((pattern) => ({
    ...pattern,
    root: sequence([edge('before'), pattern.root, edge('after')]),
  }));
  const { matcher } = dialect.plan(anchored, false);
  return (bytes, from, to) => matcher.search(new Haystack(bytes.subarray(from, to)), 0, 0) === Outcome.Match;
}
