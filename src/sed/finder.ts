// Searches a space for one expression. Lines that are still as they came are searched in the window, many at once.
import { lazy } from '../base/lazy.js';
import { MatchCursor } from '../regex/match-cursor.js';
import { plan } from '../regex/planner.js';
import { Haystack, Outcome } from '../regex/search.js';
import { confinedToLines } from './confine.js';
import { POSIX_MATCHING } from './operands.js';
import type { Expression, ScriptOptions } from './script.js';
import type { Space } from './space.js';

const NOWHERE = 2 ** 30;

export class Finder {
  private readonly alone = new Haystack(new Uint8Array(0));
  private readonly inSpace: () => MatchCursor;
  private readonly inWindow: () => MatchCursor;
  /** No match starts in the window from `searchedFrom` up to `nextStart`. */
  private epoch = 0;
  private searchedFrom = 0;
  private nextStart = 0;

  constructor(
    readonly expression: Expression,
    captures: boolean,
    private readonly window: Haystack,
    { delimiter, charset }: ScriptOptions,
  ) {
    const options = { ...POSIX_MATCHING, captures, bytewise: !charset.isUtf8, sizeLimit: Infinity };
    this.inSpace = lazy(() => new MatchCursor(expression.matcher(captures), this.alone));
    this.inWindow = lazy(
      () => new MatchCursor(plan([confinedToLines(expression.pattern, delimiter)], options).matcher, window),
    );
  }

  /** Where the first match in the window starts, from the start of a line on. */
  nextFrom(start: number): number {
    if (this.epoch === this.window.epoch && start >= this.searchedFrom && start <= this.nextStart)
      return this.nextStart;
    const cursor = this.inWindow();
    cursor.restart(start);
    this.epoch = this.window.epoch;
    this.searchedFrom = start;
    this.nextStart = cursor.next() === Outcome.Match ? cursor.found.slots[0] : NOWHERE;
    return this.nextStart;
  }

  matches(space: Space): boolean {
    return space.isInputLine ? this.nextFrom(space.start) <= space.end : this.open(space).next() === Outcome.Match;
  }

  /** The matches, as offsets into `space.bytes`. Those that start beyond `space.end` are another line's. */
  open(space: Space): MatchCursor {
    const { alone } = this;
    const cursor = space.isInputLine ? this.inWindow() : this.inSpace();
    if (!space.isInputLine) {
      space.detach();
      alone.bytes = space.bytes;
      alone.end = space.end;
      alone.invalidate();
    }
    cursor.restart(space.start);
    return cursor;
  }
}
