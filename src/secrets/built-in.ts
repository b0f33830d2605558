// Gathers the built-in rules into families. Each family is one search, and the families' matches are merged.
import { lazy } from '../base/lazy.js';
import { CONTEXT_RULES } from './context-rules.js';
import type { Family } from './merging-cursor.js';
import { INNER_MARK_RULES, PREFIX_RULES } from './provider-rules.js';
import type { SecretRule } from './rule.js';
import { matcherFor, searcherFor } from './rule-matcher.js';

/** Another secret is looked for in this many of a secret's last bytes. Looking in all could take quadratic time. */
const OVERLAP = 512;

/** Rules that the prefilter finds in like ways are kept together. Where matches coincide, the earlier rule is named. */
const FAMILIES: readonly (readonly SecretRule[])[] = [PREFIX_RULES, INNER_MARK_RULES, CONTEXT_RULES];

export const BUILT_IN_RULES: readonly SecretRule[] = FAMILIES.flat();

export function builtInFamilies(): Family[] {
  return FAMILIES.map((rules) => ({
    names: rules.map(({ name }) => name),
    matcher: matcherFor(rules),
    overlap: OVERLAP,
    closers: rules.map(({ until }) => (until === undefined ? undefined : lazy(() => searcherFor([until])))),
  }));
}
