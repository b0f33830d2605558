// Finds the keywords of many rules at once.
import { firstCodePoint } from '../../base/strings.js';
import { FAIL, type Ir, oneOf, patternOf, sequence } from '../../regex/ir/ir.js';
import { plan } from '../../regex/planner.js';
import { type Haystack, type Matcher, Outcome } from '../../regex/search.js';
import { CharSet } from '../../regex/unicode/char-set.js';
import { nextCharacter } from './rule-run.js';

export class KeywordSearch {
  readonly matcher: Matcher;
  /** For each keyword, the rules that have it or a start of it. */
  private readonly woken: readonly (readonly number[])[];

  /** @param keywordsByRule In lower case. */
  constructor(keywordsByRule: readonly (readonly string[])[]) {
    const owners = new Map<string, number[]>();
    for (const [rule, keywords] of keywordsByRule.entries())
      for (const keyword of keywords) owners.set(keyword, [...(owners.get(keyword) ?? []), rule]);
    const words = [...owners.keys()];
    this.woken = words.map((word) => [
      ...new Set(word.split('').flatMap((_, index) => owners.get(word.slice(0, index + 1)) ?? [])),
    ]);
    const roots = words.length > 0 ? words.map((word) => sequence(Array.from(word, eitherCase))) : [FAIL];
    const options = { captures: false, matchKind: 'leftmost-longest', sizeLimit: Infinity } as const;
    this.matcher = plan(roots.map(patternOf), options).matcher;
  }

  /** Gives each keyword from `from` on, overlapping ones too. Returns the offset before which there are no others. */
  scan(haystack: Haystack, from: number, give: (rule: number, start: number) => void): number {
    const { matcher, woken } = this;
    const { found } = matcher;
    for (let at = from; ; at = nextCharacter(haystack, found.slots[0])) {
      const outcome = matcher.search(haystack, at, at);
      if (outcome !== Outcome.Match) return outcome === Outcome.None ? haystack.end : found.origin;
      for (const rule of woken[found.pattern]) give(rule, found.slots[0]);
    }
  }
}

function eitherCase(character: string): Ir {
  const cases = [character, character.toUpperCase()].filter((each) => each.length === character.length);
  return oneOf(CharSet.of(...cases.map(firstCodePoint)));
}
