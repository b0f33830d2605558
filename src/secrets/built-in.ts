// Gathers the built-in rules into families. Each family is one search, and the families' matches are merged.
import { lazy } from '../base/lazy.js';
import { Haystack, Outcome } from '../regex/search.js';
import { COMMAND_RULES } from './context/commands.js';
import { withoutColours } from './context/judge.js';
import { NAMED_VALUE_RULES } from './context/named-values.js';
import { GO_DSN_RULES, PROTOCOL_RULES } from './context/protocols.js';
import { base64Rule, COLOURED, ColouredMatcher, type FindSecrets } from './disguised.js';
import { KEY_BLOCK_RULES } from './key-blocks.js';
import { type Family, MergingCursor } from './merging-cursor.js';
import { INNER_MARK_RULES, PREFIX_RULES } from './provider-rules.js';
import { MAX_LOOK_BEHIND, type SecretRule, textOf } from './rule.js';
import { matcherFor, type RuleMatcher } from './rule-matcher.js';
import { scanForTriggers } from './stored-rules.js';

/** Another secret is looked for in this many of a secret's last bytes. Looking in all could take quadratic time. */
const OVERLAP = 512;
/** Shell scripts are not among these, since a bare word is a literal there. */
const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|pyi?|go|rs|java|kts?|scala|swift|dart|c|cc|cpp|cxx|h|hpp|cs|rb|php|lua|exs?)$/i;
/** A name and its separator, as at the end of a prompt. */
const PROMPT = /^(?:[A-Za-z_][\w.-]*\]? ?)?: *$/;

const CONTEXT_RULES = [...PROTOCOL_RULES, ...NAMED_VALUE_RULES, ...COMMAND_RULES];

/** Rules whose marks lie about as far from their starts are kept together. Where matches coincide, the earlier rule is named. */
const PLAIN_FAMILIES: readonly (readonly SecretRule[])[] = [
  [...PREFIX_RULES, ...KEY_BLOCK_RULES],
  INNER_MARK_RULES,
  CONTEXT_RULES,
  GO_DSN_RULES,
];

/** It has matchers of its own, so that those of the stream keep what they know of it. */
const undisguised = lazy(() => {
  const haystack = new Haystack(new Uint8Array());
  return { haystack, cursor: new MergingCursor(sharingOneScan(PLAIN_FAMILIES), 0, haystack) };
});

const findSecrets: FindSecrets = (plain) => {
  const { haystack, cursor } = undisguised();
  haystack.bytes = plain;
  haystack.end = plain.length;
  haystack.invalidate();
  cursor.restart();
  if (cursor.next() !== Outcome.Match) return undefined;
  const [start] = cursor.found.slots;
  let end = start;
  do end = cursor.found.slots[1];
  while (cursor.next() === Outcome.Match);
  return [start, end];
};

export const FAMILIES = [...PLAIN_FAMILIES, [base64Rule(findSecrets)]];

/** One of each name. */
export const builtInRules = (): readonly Pick<SecretRule, 'name' | 'description'>[] => [
  ...new Map([...FAMILIES.flat(), COLOURED].map((rule) => [rule.name, rule])).values(),
];

export function builtInFamilies(): Family[] {
  return [
    ...sharingOneScan(FAMILIES),
    { names: [COLOURED.name], matcher: new ColouredMatcher(findSecrets), overlap: 0 },
  ];
}

function sharingOneScan(lists: readonly (readonly SecretRule[])[]): Family[] {
  const scan = scanForTriggers();
  return lists.map((rules) => familyOf(rules, matcherFor(rules, scan)));
}

function familyOf(rules: readonly SecretRule[], matcher: RuleMatcher): Family {
  const family: Family = {
    names: rules.map(({ name }) => name),
    matcher,
    overlap: OVERLAP,
    sequel: () => matcher.sequel,
    isOnlyContext: rules === CONTEXT_RULES || rules === GO_DSN_RULES ? isPrompt : undefined,
    inFile: (path) => (path && SOURCE_FILE.test(path) ? familyOf(rules, matcher.forSourceCode()) : family),
  };
  return family;
}

function isPrompt({ bytes, end }: Haystack, origin: number): boolean {
  return end > origin && end - origin < MAX_LOOK_BEHIND && PROMPT.test(withoutColours(textOf(bytes, origin, end)));
}
