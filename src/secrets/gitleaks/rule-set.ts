// Runs a file's rules over a stream: first a search for all their keywords, then each rule where its keywords allow.
import type { MatchSource } from '../../regex/match-cursor.js';
import { Found, type Haystack, Outcome } from '../../regex/search.js';
import { type Judge, LINE_REACH, type Range } from './judge.js';
import { KeywordSearch } from './keywords.js';
import type { Rule } from './rule.js';
import { RuleRun } from './rule-run.js';

/** The quick scan for many words hashes this many bytes, so the few rules with a shorter keyword get another. */
const HASHED_LENGTH = 4;

export class RuleSet {
  readonly searches: readonly KeywordSearch[];

  constructor(readonly rules: readonly Rule[]) {
    const isLong = (keyword: string) => keyword.length >= HASHED_LENGTH;
    this.searches = [true, false].map(
      (long) => new KeywordSearch(rules.map(({ keywords }) => (keywords.every(isLong) === long ? keywords : []))),
    );
  }
}

/** Gives the secrets rule by rule, so they are not in order and may overlap. */
export class RuleSetCursor implements MatchSource {
  position = 0;
  readonly found = new Found(1);
  /** How far each search for keywords has come. */
  private scanned: number[] = [];
  private runs: (RuleRun | undefined)[] = [];
  private readonly secrets: { readonly rule: number; readonly range: Range }[] = [];
  private upToDate = false;

  /** @param judges One for each rule that applies to this input. */
  constructor(
    private readonly set: RuleSet,
    private readonly judges: readonly (Judge | undefined)[],
    private readonly haystack: Haystack,
  ) {
    this.restart();
  }

  next(): Outcome {
    if (!this.upToDate) this.advance();
    const secret = this.secrets.pop();
    this.upToDate = secret !== undefined;
    if (!secret) return this.haystack.final ? Outcome.None : Outcome.Undecided;
    this.found.slots.set(secret.range);
    this.found.pattern = secret.rule;
    return Outcome.Match;
  }

  contextStart(): number {
    const from = this.runs.reduce((least, run) => Math.min(least, run?.from ?? least), Math.min(...this.scanned));
    return Math.max(0, from - 2 * LINE_REACH);
  }

  shift(count: number): void {
    this.position -= count;
    this.scanned = this.scanned.map((offset) => offset - count);
    for (const run of this.runs) run?.shift(count);
  }

  restart(): void {
    const { set, haystack, secrets } = this;
    this.position = 0;
    this.scanned = set.searches.map(() => 0);
    this.runs = this.judges.map(
      (judge, rule) => judge && new RuleRun(set.rules[rule], judge, haystack, (range) => secrets.push({ rule, range })),
    );
  }

  private advance(): void {
    const note = (rule: number, start: number) => this.runs[rule]?.keywords.push(start);
    this.scanned = this.set.searches.map((search, index) => search.scan(this.haystack, this.scanned[index], note));
    const scanned = Math.min(...this.scanned);
    this.position = this.haystack.end;
    for (const run of this.runs) {
      if (!run) continue;
      run.advance(scanned);
      this.position = Math.min(this.position, run.frontier);
    }
  }
}
