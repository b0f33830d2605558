// Gives the matches of a cheaper search, and between them those of a dearer one. Stacked, these make the cheapest win.
import { codePointOf, decodeAt } from '../../base/utf8.js';
import type { MatchSource } from '../match-cursor.js';
import { Found, Haystack, type Matcher, Outcome } from '../search.js';
import { EDGE } from '../unicode/char-set.js';

export class GapCursor implements MatchSource {
  position = 0;
  readonly found: Found;
  /** The haystack as far as the gap is known to go. */
  private readonly gap: Haystack;
  /** What the cheaper search last said, while that still holds. */
  private ahead: Outcome | undefined;

  constructor(
    private readonly cheaper: MatchSource,
    private readonly matcher: Matcher,
    private readonly haystack: Haystack,
  ) {
    this.found = new Found(matcher.found.slots.length / 2);
    this.gap = new Haystack(haystack.bytes);
  }

  next(): Outcome {
    const { cheaper, matcher, gap } = this;
    this.ahead ??= cheaper.next();
    const { ahead } = this;
    const { bytes, end } = this.haystack;
    gap.bytes = bytes;
    gap.end = ahead === Outcome.Match ? cheaper.found.slots[0] : cheaper.position;
    gap.final = ahead !== Outcome.Undecided;
    gap.following =
      gap.end === end ? EDGE : matcher.stepsByByte ? bytes[gap.end] : codePointOf(decodeAt(bytes, gap.end, end));

    const outcome = matcher.search(gap, this.position, this.position);
    if (outcome === Outcome.Match) return this.give(matcher.found);
    this.ahead = undefined;
    if (ahead === Outcome.Match) return this.give(cheaper.found);
    this.position = outcome === Outcome.None ? gap.end : matcher.found.origin;
    return outcome;
  }

  contextStart(): number {
    return this.matcher.contextStart(this.haystack, this.position);
  }

  shift(count: number): void {
    this.position -= count;
    this.cheaper.shift(count);
    this.gap.invalidate();
  }

  restart(position = 0): void {
    this.position = position;
    this.ahead = undefined;
    this.cheaper.restart(position);
    this.gap.invalidate();
  }

  private give({ slots, pattern }: Found): Outcome {
    this.found.slots.set(slots);
    this.found.pattern = pattern;
    this.position = slots[1];
    return Outcome.Match;
  }
}
