// Runs several searches over one stream, and gives the union of their matches: an interval merge behind a watermark.
//
// Each search reports its hits, and a frontier before which it will find no more. Hits that overlap become one, which is
// given only once it ends before the lowest frontier, since until then another could extend it. So `abcdef` and `defghi`
// in `abcdefghi` are one secret, and no fragment of either survives.
import { MatchCursor, type MatchSource } from '../regex/match-cursor.js';
import { Found, type Haystack, type Matcher, Outcome, UNSET } from '../regex/search.js';

export interface Family {
  /** One for each of the matcher's patterns. */
  readonly names: readonly string[];
  readonly matcher: Matcher;
  /** How many of a match's last bytes are searched for further matches. */
  readonly overlap: number;
  /** The family, with the same names, as it applies to an input that may have a name. */
  inFile?(path: string | undefined): Family;
  /** Gives the hits in place of `matcher`, for a family that keeps track of each stream. */
  cursorFor?(haystack: Haystack): MatchSource;
  /** For a pattern that only opens a secret: what finds its end. */
  readonly closers?: readonly ((() => Matcher) | undefined)[];
}

interface Hit {
  start: number;
  end: number;
  /** Counts through all the families' patterns. */
  readonly rule: number;
  /** Is more of a secret that has been opened. */
  readonly continues: boolean;
  readonly groups?: Int32Array;
}

export class MergingCursor implements MatchSource {
  position = 0;
  readonly found: Found;
  private readonly searches: readonly Search[];
  /** Sorted. Those before `given` have been passed on. */
  private hits: Hit[] = [];
  private given = 0;
  /** No hit that is still to be found starts before this. */
  private frontier = 0;
  private upToDate = false;

  /** Where hits overlap, the one to name is the first of those whose rule is below `preferred`. */
  constructor(
    families: readonly Family[],
    private readonly preferred: number,
    private readonly haystack: Haystack,
  ) {
    let rules = 0;
    this.searches = families.map((family) => {
      rules += family.names.length;
      return new Search(family, rules - family.names.length, haystack);
    });
    this.found = new Found(families.reduce((most, { matcher }) => Math.max(most, matcher.found.slots.length / 2), 1));
  }

  next(): Outcome {
    if (!this.upToDate) this.gather();
    const { hits } = this;
    const first = hits[this.given];
    let [last, end] = [this.given, first?.end ?? Infinity];
    for (; last + 1 < hits.length && hits[last + 1].start < end; last++) end = Math.max(end, hits[last + 1].end);
    if (first && end <= this.frontier) return this.give(hits.slice(this.given, last + 1), end);

    this.position = Math.min(first?.start ?? Infinity, this.frontier);
    this.upToDate = false;
    return this.haystack.final ? Outcome.None : Outcome.Undecided;
  }

  contextStart(): number {
    return this.searches.reduce((start, search) => Math.min(start, search.contextStart()), this.position);
  }

  shift(count: number): void {
    this.position -= count;
    for (const search of this.searches) search.shift(count);
    for (const hit of this.hits) [hit.start, hit.end] = [hit.start - count, hit.end - count];
  }

  restart(): void {
    this.hits = [];
    this.position = this.given = 0;
    this.upToDate = false;
    for (const search of this.searches) search.restart();
  }

  private gather(): void {
    const hits = this.hits.slice(this.given);
    this.frontier = this.searches.reduce(
      (frontier, search) => Math.min(frontier, search.collect(hits)),
      this.haystack.end,
    );
    this.hits = hits.sort(
      (a, b) => a.start - b.start || Number(b.continues) - Number(a.continues) || b.end - a.end || a.rule - b.rule,
    );
    this.given = 0;
    this.upToDate = true;
  }

  private give(merged: readonly Hit[], end: number): Outcome {
    const { found } = this;
    const [first] = merged;
    // Groups are given only for a hit by itself. Otherwise they might hold a part of another secret.
    found.slots.fill(UNSET).set((merged.length === 1 && first.groups) || []);
    found.slots.set([first.start, end]);
    found.pattern = (merged.find(({ rule }) => rule < this.preferred) ?? first).rule;
    found.continues = first.continues;
    this.given += merged.length;
    this.position = end;
    return Outcome.Match;
  }
}

/** One family's progress through the stream. */
class Search {
  private readonly cursor: MatchSource;
  /** The secret that is open, if one is. */
  private open: { readonly rule: number; readonly closer: Matcher } | undefined;

  constructor(
    private readonly family: Family,
    private readonly firstRule: number,
    private readonly haystack: Haystack,
  ) {
    this.cursor = family.cursorFor?.(haystack) ?? new MatchCursor(family.matcher, haystack);
  }

  /** Adds the hits that are decided, and returns the offset before which there are no others. */
  collect(hits: Hit[]): number {
    const { cursor, family } = this;
    const { found } = cursor;
    while (this.close(hits) && cursor.next() === Outcome.Match) {
      const [start, end] = found.slots;
      const rule = this.firstRule + found.pattern;
      if (start < end)
        hits.push({
          start,
          end,
          rule,
          continues: false,
          groups: found.slots.length > 2 ? found.slots.slice() : undefined,
        });
      const closer = family.closers?.[found.pattern]?.();
      if (closer) this.open = { rule, closer };
      else if (family.overlap > 0) cursor.restart(Math.max(found.origin + 1, end - family.overlap));
    }
    return cursor.position;
  }

  contextStart(): number {
    return this.cursor.contextStart();
  }

  shift(count: number): void {
    this.cursor.shift(count);
  }

  restart(): void {
    this.cursor.restart();
    this.open = undefined;
  }

  /** An open secret goes out in pieces, so that it is never held. Returns whether none is open any more. */
  private close(hits: Hit[]): boolean {
    const { open, cursor, haystack } = this;
    if (!open) return true;
    const start = cursor.position;
    const outcome = open.closer.search(haystack, start, start);
    const { slots, origin } = open.closer.found;
    const end = outcome === Outcome.Match ? slots[1] : outcome === Outcome.None ? haystack.end : origin;
    if (start < end) hits.push({ start, end, rule: open.rule, continues: true });
    cursor.restart(end);
    if (outcome === Outcome.Match) this.open = undefined;
    return outcome === Outcome.Match;
  }
}
