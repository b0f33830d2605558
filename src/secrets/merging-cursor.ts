// Runs several searches over one stream, and gives the union of their matches: an interval merge behind a watermark.
//
// Each search reports its hits, and a frontier before which it will find no more. Hits that overlap become one, which is
// given only once it ends before the lowest frontier, since until then another could extend it. So `abcdef` and `defghi`
// in `abcdefghi` are one secret, and no fragment of either survives.
import { MatchCursor, type MatchSource } from '../regex/match-cursor.js';
import { Found, type Haystack, type Matcher, Outcome, UNSET } from '../regex/search.js';
import type { Sequel } from './rule.js';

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
  /** After a match: what finds the rest of the secret, if it may go on. */
  sequel?(): Sequel | undefined;
  /** After an undecided search: whether the text from `origin` on is sure to be no part of a secret. */
  isOnlyContext?(haystack: Haystack, origin: number): boolean;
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
    if (first) {
      let [last, end] = [this.given, first.end];
      for (; last + 1 < hits.length && hits[last + 1].start < end; last++) end = Math.max(end, hits[last + 1].end);
      if (end <= this.frontier) return this.give(hits.slice(this.given, last + 1), end);
    }
    this.position = first ? Math.min(first.start, this.frontier) : this.frontier;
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

interface OpenSecret {
  readonly rule: number;
  readonly sequel: Sequel;
  position: number;
}

/** One family's progress through the stream. */
class Search {
  private readonly cursor: MatchSource;
  private open: OpenSecret[] = [];
  /** The text up to here has been let go, although the attempt that began in it may be undecided. */
  private contextEnd = 0;

  constructor(
    private readonly family: Family,
    private readonly firstRule: number,
    private readonly haystack: Haystack,
  ) {
    this.cursor = family.cursorFor?.(haystack) ?? new MatchCursor(family.matcher, haystack);
  }

  /** Adds the hits that are decided, and returns the offset before which there are no others. */
  collect(hits: Hit[]): number {
    const { cursor, family, haystack } = this;
    const { found } = cursor;
    this.open = this.open.filter((secret) => this.staysOpen(secret, hits));
    while (!this.open.at(-1)?.sequel.exclusive && cursor.next() === Outcome.Match) {
      const [start, end] = found.slots;
      const rule = this.firstRule + found.pattern;
      const last = hits.at(-1);
      // A value that overlaps itself in a long run would otherwise be a hit at every byte.
      if (last?.rule === rule && !last.groups && start >= last.start && start < last.end)
        last.end = Math.max(last.end, end);
      else if (start < end)
        hits.push({
          start,
          end,
          rule,
          continues: false,
          groups: found.slots.length > 2 ? found.slots.slice() : undefined,
        });
      if (family.overlap > 0) cursor.restart(Math.max(found.origin + 1, end - family.overlap));
      const sequel = family.sequel?.();
      const secret = sequel && { rule, sequel, position: end };
      if (secret && this.staysOpen(secret, hits)) this.open.push(secret);
    }
    if (family.isOnlyContext?.(haystack, cursor.position)) this.contextEnd = haystack.end;
    return this.earliest(Math.max(cursor.position, this.contextEnd));
  }

  contextStart(): number {
    return this.earliest(this.cursor.contextStart());
  }

  shift(count: number): void {
    this.cursor.shift(count);
    this.contextEnd -= count;
    for (const secret of this.open) secret.position -= count;
  }

  restart(): void {
    this.cursor.restart();
    this.open = [];
    this.contextEnd = 0;
  }

  private earliest(offset: number): number {
    return this.open.reduce((least, { position }) => Math.min(least, position), offset);
  }

  private staysOpen(secret: OpenSecret, hits: Hit[]): boolean {
    const { rule, sequel } = secret;
    const { position, over } = sequel.advance(this.haystack, secret.position, (piece) => {
      if (piece.start < piece.end) hits.push({ ...piece, rule });
    });
    secret.position = position;
    if (sequel.exclusive) this.cursor.restart(position);
    return !over;
  }
}
