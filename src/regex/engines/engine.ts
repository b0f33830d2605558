// What the searcher asks of an engine.
import type { Haystack, Outcome } from '../search.js';

export interface Engine {
  /** Tries for a match that begins exactly at `start`, and writes it to the Found that the engine was given. */
  attempt(haystack: Haystack, start: number, previousEnd: number): Outcome;

  /** Whether the last attempt began at `start` and was undecided. Attempting it again then resumes it. */
  isSuspendedAt(haystack: Haystack, start: number): boolean;

  /** After the attempt at `start` has failed, in a search that began at `from`: the next offset worth trying. */
  retryFrom(haystack: Haystack, from: number, start: number): number;
}

/** Fills in the groups of a match whose span is known. Returns false if it gives up. */
export interface GroupFinder {
  findGroups(haystack: Haystack, start: number, end: number): boolean;
}
