// `--within` and `--outside`: the regions are a pattern's matches, or the stretches between them.
import type { Sink } from '../../base/sink.js';
import { matchesOf } from '../../regex/match-cursor.js';
import type { Matcher } from '../../regex/search.js';
import type { Narrowing } from '../recipe.js';
import { Splitter } from '../splitter.js';

export function within(matcher: Matcher): Narrowing {
  return (inner, { untouched, maxBuffer }) => splitBetween(matcher, inner, untouched, maxBuffer);
}

export function outside(matcher: Matcher): Narrowing {
  return (inner, { untouched, maxBuffer }) => splitBetween(matcher, untouched, inner, maxBuffer);
}

/** Each match, and each gap, is an input of its own to the sink that gets it. */
function splitBetween(matcher: Matcher, matches: Sink, gaps: Sink, maxBuffer: number): Sink {
  return new Splitter(
    matchesOf(matcher),
    {
      gap: (bytes, from, to) => gaps.write(bytes, from, to),
      match(bytes, { slots }) {
        if (slots[0] === slots[1]) return;
        gaps.end();
        matches.write(bytes, slots[0], slots[1]);
        matches.end();
      },
      end: () => gaps.end(),
    },
    maxBuffer,
  );
}
