// One rule's progress through a stream. What it finds depends on the text alone, however that arrives.
import { asBuffer } from '../../base/strings.js';
import { decodeAt, endOfWholeCharacters, LF, widthOf } from '../../base/utf8.js';
import { Haystack, Outcome } from '../../regex/search.js';
import { type Judge, lineEnd, lineStart, type Range } from './judge.js';
import type { Rule } from './rule.js';

/** An attempt ends with the line that is this far from its start, so nothing is held without bound. */
const MATCH_REACH = 1 << 16;
/** A keyword counts this far before a match, and as far after it on the same line. */
const KEYWORD_REACH = 1 << 14;
/** An attempt at a keyword that is not settled within this goes on as a search, which takes linear time. */
const GLANCE = 256;
/** An open attempt that is longer holds its text, whether or not its secret has begun. */
const MAX_OPENING = 1 << 13;

export class RuleRun {
  /** No match that is still to be found starts before this. */
  from = 0;
  /** No secret that is still to be found starts before this. */
  frontier = 0;
  /** Where the rule's keywords start. Those before `passed` no longer matter. */
  keywords: number[] = [];
  private passed = 0;
  private previousEnd = 0;
  /** The attempt at `from` waits for more text. */
  private isOpen = false;
  /** As much of the haystack as the attempt at `from` may see, or less. */
  private readonly view = new Haystack(new Uint8Array(), 0, false);

  constructor(
    private readonly rule: Rule,
    private readonly judge: Judge,
    private readonly haystack: Haystack,
    private readonly report: (secret: Range) => void,
  ) {}

  /** Reports the secrets that are decided. All the keywords that start before `scanned` are known. */
  advance(scanned: number): void {
    const { rule, haystack } = this;
    if (!rule.beginsWithKeyword && rule.reachBack < Infinity) this.skipLines(scanned);
    while (this.find(scanned) && this.take(scanned));
    const { from } = this;
    const isHeld = from >= haystack.end || !this.isOpen || haystack.end - from > MAX_OPENING;
    this.frontier = Math.max(this.frontier, isHeld || rule.mayHaveOpened(haystack, from) ? from : haystack.end);
    if (this.keywords.length === 0) return;
    this.nextKeyword(rule.beginsWithKeyword ? from : from - KEYWORD_REACH);
    this.keywords = this.keywords.slice(this.passed);
    this.passed = 0;
  }

  shift(count: number): void {
    this.from -= count;
    this.frontier -= count;
    this.previousEnd -= count;
    this.view.end -= count;
    this.view.invalidate();
    if (this.keywords.length > 0) this.keywords = this.keywords.map((start) => start - count);
  }

  private nextKeyword(from: number): number | undefined {
    const { keywords } = this;
    while (this.passed < keywords.length && keywords[this.passed] < from) this.passed++;
    return keywords.at(this.passed);
  }

  private skipLines(scanned: number): void {
    const next = this.nextKeyword(this.from - KEYWORD_REACH) ?? scanned;
    const { bytes } = this.haystack;
    const earliest = next > this.from ? lineStart(bytes, next, this.from) - this.rule.reachBack : 0;
    if (earliest > this.from) this.from = endOfWholeCharacters(bytes, this.from, earliest);
  }

  /** Whether there is a next match, which is then in the searcher's `found`. */
  private find(scanned: number): boolean {
    const { rule, haystack } = this;
    while (rule.beginsWithKeyword && !this.isOpen) {
      const start = this.nextKeyword(this.from);
      this.from = start ?? Math.max(this.from, scanned);
      if (start === undefined) return false;
      const end = Math.min(haystack.end, start + GLANCE);
      const glance = new Haystack(haystack.bytes, endOfWholeCharacters(haystack.bytes, start, end), false);
      const outcome = rule.searcher().matchAt(glance, start);
      if (outcome === Outcome.Match) return true;
      if (outcome === Outcome.Undecided) break;
      this.from++;
    }
    const isFound = this.search();
    this.isOpen = !isFound && this.from < haystack.end;
    return isFound;
  }

  private search(): boolean {
    const { view, haystack } = this;
    view.bytes = haystack.bytes;
    while (this.from < haystack.end) {
      const searcher = this.rule.searcher();
      if (view.end <= this.from) this.widen();
      view.final = haystack.final && view.end === haystack.end;
      const outcome = searcher.search(view, this.from, this.from);
      if (outcome === Outcome.Match) return true;
      this.from = outcome === Outcome.None ? view.end : searcher.found.origin;
      if (this.widen() || this.from >= haystack.end) continue;
      if (!this.isOutOfReach()) return false;

      // The text is taken to end here. That settles the starts in the first half too, so the work stays linear.
      const until = view.end - MATCH_REACH / 2;
      const last = searcher.search(new Haystack(view.bytes, view.end), this.from, this.from);
      if (last === Outcome.Match && searcher.found.origin < until) return true;
      this.from = endOfWholeCharacters(view.bytes, this.from, until);
    }
    return false;
  }

  private isOutOfReach(): boolean {
    const { view } = this;
    return view.end > this.from + MATCH_REACH && view.bytes[view.end - 1] === LF;
  }

  /** Returns whether there is more to see. */
  private widen(): boolean {
    const { view, haystack } = this;
    if (view.end === haystack.end || this.isOutOfReach()) return false;
    const lineBreak = asBuffer(view.bytes, 0, haystack.end).indexOf(LF, Math.max(view.end, this.from + MATCH_REACH));
    view.end = lineBreak < 0 ? haystack.end : lineBreak + 1;
    return true;
  }

  /** Deals with the match that has been found. Returns false if that must wait for the rest of its line. */
  private take(scanned: number): boolean {
    const { rule, haystack } = this;
    const [start, end] = rule.searcher().found.slots;
    const match = rule.matchIn(haystack.bytes, this.previousEnd);
    const secret = rule.secretIn(match);
    let outcome = this.hasKeyword(start, match[1], scanned);
    // Such a match may have been skipped as well, so it must not hide one that overlaps it.
    if (outcome === Outcome.None && rule.reachBack > 0 && rule.reachBack < Infinity) {
      this.from = nextCharacter(haystack, start);
      return true;
    }
    if (secret[0] >= secret[1]) outcome = Outcome.None;
    if (outcome === Outcome.Match) outcome = this.judge(haystack, secret, match);
    if (outcome === Outcome.Match) this.report(secret);
    this.isOpen = outcome === Outcome.Undecided;
    if (this.isOpen) this.from = start;
    else this.from = this.previousEnd = end > start ? end : nextCharacter(haystack, end);
    return !this.isOpen;
  }

  private hasKeyword(start: number, end: number, scanned: number): Outcome {
    if (this.rule.beginsWithKeyword || this.rule.keywords.length === 0) return Outcome.Match;
    const keyword = this.nextKeyword(start - KEYWORD_REACH) ?? Infinity;
    if (keyword < end) return Outcome.Match;
    const limit = lineEnd(this.haystack, end, KEYWORD_REACH);
    if (limit === undefined) return Outcome.Undecided;
    if (keyword < limit) return Outcome.Match;
    return scanned < limit ? Outcome.Undecided : Outcome.None;
  }
}

export function nextCharacter({ bytes, end }: Haystack, at: number): number {
  return at < end ? at + widthOf(decodeAt(bytes, at, end)) : end;
}
