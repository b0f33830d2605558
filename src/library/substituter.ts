// Replaces the matches of a `Regex` in a text that is all in memory.
import type { MatchSource, OpenMatchSource } from '../regex/match-cursor.js';
import { type Found, Haystack, type Substitution } from '../regex/search.js';
import type { Replacer } from '../transform/replacement/replace.js';
import { type MatchHandler, split } from '../transform/splitter.js';
import type { Output } from './output.js';
import type { Subject, Text } from './subject.js';

export class Substituter implements MatchHandler {
  satisfied = false;
  private count = 0;
  private limit = 0;

  /** @param substitution What `replacer` does, if the search can do that by itself. */
  constructor(
    private readonly output: Output,
    private readonly replacer: Replacer,
    private readonly substitution?: Substitution,
  ) {}

  /** A limit of 0 means all. */
  replace<Kind extends Text>(matches: OpenMatchSource, subject: Subject<Kind>, limit: number): Kind {
    this.satisfied = false;
    this.count = 0;
    this.limit = limit;
    return this.output.collect(subject, () => {
      const haystack = new Haystack(subject.bytes, subject.length);
      split(matches(haystack), haystack, this);
      return this.count > 0;
    });
  }

  takeInBulk(source: MatchSource): void {
    if (this.substitution && this.limit === 0) this.count += source.substitute?.(this.substitution, this.output) ?? 0;
  }

  gap(bytes: Uint8Array, from: number, to: number): void {
    this.output.write(bytes, from, to);
  }

  match(bytes: Uint8Array, { slots }: Found): void {
    this.replacer(bytes, slots);
    this.satisfied = ++this.count === this.limit;
  }

  end(): void {}
}
