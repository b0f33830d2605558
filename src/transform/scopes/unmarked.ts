// `--allow-marked`: drops the matches that lie wholly on marked lines. The search itself still sees all the text.
import { asBuffer } from '../../base/strings.js';
import type { MatchSource } from '../../regex/match-cursor.js';
import { Found, type Haystack, Outcome, UNSET } from '../../regex/search.js';
import type { CharSet } from '../../regex/unicode/char-set.js';
import type { Scope } from '../recipe.js';

const MARKS = ['gitleaks:allow', 'betterletters:allow'];

export function unmarked(scope: Scope, lineBreaks: CharSet): Scope {
  return {
    ...scope,
    matchesIn(path) {
      const open = scope.matchesIn(path);
      return (haystack) => new UnmarkedMatches(open(haystack), haystack, lineBreaks);
    },
  };
}

class UnmarkedMatches implements MatchSource {
  position = 0;
  readonly found: Found;
  /** `found` holds a match that waits for the end of its line. */
  private waiting = false;
  private sparedLast = false;
  /** The line that was last looked at, as far as it has been read. `marked` is set once it has ended. */
  private line: { start: number; end: number; marked?: boolean } | undefined;

  constructor(
    private readonly source: MatchSource,
    private readonly haystack: Haystack,
    private readonly lineBreaks: CharSet,
  ) {
    this.found = new Found(source.found.slots.length / 2);
  }

  next(): Outcome {
    const { source, found } = this;
    for (;;) {
      if (!this.waiting) {
        const outcome = source.next();
        this.position = source.position;
        if (outcome !== Outcome.Match) return outcome;
        found.slots.set(source.found.slots);
        found.pattern = source.found.pattern;
        found.continues = source.found.continues;
      }
      const [start, end] = found.slots;
      const spared = found.continues && !this.sparedLast ? false : this.isAllMarked(start, end);
      this.waiting = spared === undefined;
      this.position = this.waiting ? start : source.position;
      if (spared === undefined) return Outcome.Undecided;
      // A key block that runs on past a marked line is a match from here on.
      if (this.sparedLast) found.continues = false;
      this.sparedLast = spared;
      if (!spared) return Outcome.Match;
    }
  }

  contextStart(): number {
    return Math.min(this.source.contextStart(), this.startOfLine(this.position));
  }

  shift(count: number): void {
    const { slots } = this.found;
    this.source.shift(count);
    this.position -= count;
    slots.set(slots.map((slot) => (slot === UNSET ? slot : slot - count)));
    this.line = undefined;
  }

  restart(position = 0): void {
    this.source.restart(position);
    this.position = position;
    this.waiting = this.sparedLast = false;
    this.line = undefined;
  }

  /** Undefined until that can be told. */
  private isAllMarked(start: number, end: number): boolean | undefined {
    for (let at = start; ; ) {
      const line = this.lineAround(at);
      at = line.end + 1;
      if (!line.marked || at >= end) return line.marked;
    }
  }

  private lineAround(at: number): { end: number; marked?: boolean } {
    const { bytes, end, final } = this.haystack;
    if (!this.line || at < this.line.start || at > this.line.end) this.line = { start: this.startOfLine(at), end: at };
    const { line } = this;
    while (line.end < end && !this.isBreak(bytes[line.end])) line.end++;
    if (line.end < end || final)
      line.marked ??= MARKS.some((mark) => asBuffer(bytes, line.start, line.end).includes(mark));
    return line;
  }

  private startOfLine(at: number): number {
    let start = at;
    while (start > 0 && !this.isBreak(this.haystack.bytes[start - 1])) start--;
    return start;
  }

  private isBreak(byte: number): boolean {
    return byte === this.lineBreaks.first || byte === this.lineBreaks.last;
  }
}
