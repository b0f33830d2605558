// `--within` and `--outside`: the regions are a pattern's matches, or the stretches between them.
import type { Sink } from '../../base/sink.js';
import type { OpenMatchSource } from '../../regex/match-cursor.js';
import type { Narrowing } from '../recipe.js';
import { Splitter } from '../splitter.js';

export function within(source: OpenMatchSource): Narrowing {
  return (inner, { untouched, maxBuffer }) => splitBetween(source, inner, untouched, maxBuffer);
}

export function outside(source: OpenMatchSource): Narrowing {
  return (inner, { untouched, maxBuffer }) => splitBetween(source, untouched, inner, maxBuffer);
}

/** Each match, and each gap, is an input of its own to the sink that gets it. */
function splitBetween(source: OpenMatchSource, matches: Sink, gaps: Sink, maxBuffer: number): Sink {
  return new Splitter(
    source,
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
