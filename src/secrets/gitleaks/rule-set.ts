// Runs a file's rules over a stream: one search for all their keywords, then each rule where its keywords allow.
import { firstCodePoint } from '../../base/strings.js';
import { FAIL, oneOf, patternOf, sequence } from '../../regex/ir/ir.js';
import type { MatchSource } from '../../regex/match-cursor.js';
import { plan } from '../../regex/planner.js';
import { Found, type Haystack, type Matcher, Outcome } from '../../regex/search.js';
import { withOtherCases } from '../../regex/unicode/case-folding.js';
import { CharSet } from '../../regex/unicode/char-set.js';
import { type Judge, LINE_REACH, type Range } from './judge.js';
import type { Rule } from './rule.js';
import { nextCharacter, RuleRun } from './rule-run.js';

export class RuleSet {
  readonly keywords: Matcher;
  /** For each keyword, the rules that have it or a start of it. */
  readonly woken: readonly (readonly number[])[];

  constructor(readonly rules: readonly Rule[]) {
    const owners = new Map<string, number[]>();
    for (const [index, { keywords }] of rules.entries())
      for (const keyword of keywords) owners.set(keyword, [...(owners.get(keyword) ?? []), index]);
    const words = [...owners.keys()];
    this.woken = words.map((word) => [
      ...new Set(word.split('').flatMap((_, index) => owners.get(word.slice(0, index + 1)) ?? [])),
    ]);
    const anyCase = (character: string) => oneOf(withOtherCases(CharSet.of(firstCodePoint(character))));
    const roots = words.length > 0 ? words.map((word) => sequence(Array.from(word, anyCase))) : [FAIL];
    const options = { captures: false, matchKind: 'leftmost-longest', sizeLimit: Infinity } as const;
    this.keywords = plan(roots.map(patternOf), options).matcher;
  }
}

/** Gives the secrets rule by rule, so they are not in order and may overlap. */
export class RuleSetCursor implements MatchSource {
  position = 0;
  readonly found = new Found(1);
  private scanned = 0;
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
    const from = this.runs.reduce((least, run) => Math.min(least, run?.from ?? least), this.scanned);
    return Math.max(0, from - 2 * LINE_REACH);
  }

  shift(count: number): void {
    this.position -= count;
    this.scanned -= count;
    for (const run of this.runs) run?.shift(count);
  }

  restart(): void {
    const { set, haystack, secrets } = this;
    this.position = this.scanned = 0;
    this.runs = this.judges.map(
      (judge, rule) => judge && new RuleRun(set.rules[rule], judge, haystack, (range) => secrets.push({ rule, range })),
    );
  }

  private advance(): void {
    this.scanKeywords();
    this.position = this.haystack.end;
    for (const run of this.runs) {
      if (!run) continue;
      run.advance(this.scanned);
      this.position = Math.min(this.position, run.frontier);
    }
  }

  private scanKeywords(): void {
    const { haystack, runs } = this;
    const { keywords, woken } = this.set;
    const { found } = keywords;
    let outcome = keywords.search(haystack, this.scanned, 0);
    // Keywords may overlap.
    for (; outcome === Outcome.Match; outcome = keywords.search(haystack, nextCharacter(haystack, found.slots[0]), 0))
      for (const rule of woken[found.pattern]) runs[rule]?.keywords.push(found.slots[0]);
    this.scanned = outcome === Outcome.None ? haystack.end : found.origin;
  }
}
