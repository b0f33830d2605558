// Steps from one match to the next. Matches never overlap, and an empty one never directly follows another match.
import { decodeAt, widthOf } from '../base/utf8.js';
import { type Haystack, type Matcher, Outcome, UNSET } from './search.js';

export class MatchCursor {
  /** No match that is still to come begins before this offset. */
  position = 0;
  private previousEnd = 0;
  private hasMatched = false;

  constructor(
    private readonly matcher: Matcher,
    private readonly haystack: Haystack,
  ) {}

  restart(position = 0): void {
    this.position = this.previousEnd = position;
    this.hasMatched = false;
  }

  /** Follows the haystack when its first `count` bytes are dropped. */
  shift(count: number): void {
    this.position -= count;
    this.previousEnd = Math.max(UNSET, this.previousEnd - count);
  }

  /** Leaves a match in the matcher's `found`. */
  next(): Outcome {
    const { matcher, haystack } = this;
    const { found } = matcher;
    for (;;) {
      const outcome = matcher.search(haystack, this.position, this.previousEnd);
      if (outcome !== Outcome.Match) {
        this.position = outcome === Outcome.None ? haystack.end : found.origin;
        return outcome;
      }
      const end = found.slots[1];
      if (end !== this.previousEnd || !this.hasMatched) {
        this.position = this.previousEnd = end;
        this.hasMatched = true;
        return Outcome.Match;
      }
      if (end === haystack.end) return haystack.final ? Outcome.None : Outcome.Undecided;
      this.position = end + (matcher.stepsByByte ? 1 : widthOf(decodeAt(haystack.bytes, end, haystack.end)));
    }
  }
}
