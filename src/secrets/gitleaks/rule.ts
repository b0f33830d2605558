// One rule of a gitleaks file. Its pattern is compiled when it is first needed.
import { lazy } from '../../base/lazy.js';
import { LF } from '../../base/utf8.js';
import type { RunIr } from '../../regex/ir/facts.js';
import { choice, FAIL, type Pattern } from '../../regex/ir/ir.js';
import { plan } from '../../regex/planner.js';
import { Haystack, Outcome } from '../../regex/search.js';
import type { Searcher } from '../../regex/searcher.js';
import type { RuleConfig } from './config.js';
import type { Range } from './judge.js';
import { alwaysCaptures, beginsWithKeyword, openingsOf, reachAcrossLines, splitLeadIn } from './shape.js';

export class Rule {
  readonly keywords: readonly string[];
  readonly beginsWithKeyword: boolean;
  /** How far before its keyword's line a match can start. Infinity if the rule must see all the text. */
  readonly reachBack: number;
  readonly searcher: () => Searcher;
  private readonly secretGroup: number;
  private readonly leadIn: readonly RunIr[];
  /** Undefined if the whole match may be the secret. */
  private readonly opening: (() => Searcher) | undefined;

  constructor(regex: Pattern, { keywords, secretGroup }: RuleConfig) {
    const isInGroup = secretGroup > 0 || alwaysCaptures(regex.root);
    const { leadIn, rest } = isInGroup ? splitLeadIn(regex.root) : { leadIn: [], rest: regex.root };
    this.keywords = keywords;
    this.secretGroup = secretGroup;
    this.leadIn = leadIn.toReversed();
    this.beginsWithKeyword = beginsWithKeyword(rest, keywords);
    this.reachBack = this.beginsWithKeyword ? 0 : keywords.length > 0 ? reachAcrossLines(rest) : Infinity;
    this.searcher = lazy(() => plan([{ ...regex, root: rest }], { captures: true, sizeLimit: Infinity }).matcher);
    const opening = lazy(() => {
      const root = choice([...openingsOf(rest, secretGroup), FAIL]);
      return plan([{ ...regex, root }], { captures: false, sizeLimit: Infinity, compileAfter: Infinity }).matcher;
    });
    this.opening = isInGroup ? opening : undefined;
  }

  /** The match that `searcher` has found, less the line breaks at its ends. Its lead-in starts no earlier than `floor`. */
  matchIn(bytes: Uint8Array, floor: number): Range {
    let [start, end] = this.searcher().found.slots;
    for (const { item, max } of this.leadIn) {
      const least = Math.max(0, floor, start - max);
      while (start > least && bytes[start - 1] < 0x80 && item.set.has(bytes[start - 1])) start--;
    }
    while (start < end && bytes[start] === LF) start++;
    while (start < end && bytes[end - 1] === LF) end--;
    return [start, end];
  }

  /** The part of that match which is secret. */
  secretIn(match: Range): Range {
    const { slots } = this.searcher().found;
    for (let slot = 2; slot < slots.length; slot += 2) {
      const isSecret = this.secretGroup > 0 ? slot === 2 * this.secretGroup : slots[slot] < slots[slot + 1];
      if (isSecret) return [slots[slot], Math.min(slots[slot + 1], match[1])];
    }
    return match;
  }

  /** Whether the text from `from` on may hold a part of the secret of a match that starts there or later. */
  mayHaveOpened({ bytes, end }: Haystack, from: number): boolean {
    return this.opening?.().search(new Haystack(bytes, end), from, from) !== Outcome.None;
  }
}
