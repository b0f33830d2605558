// Gathers the built-in rules into families. Each family is one search, and the families' matches are merged.
import { Dialect } from '../transform/dialect.js';
import { CONTEXT_RULES } from './context-rules.js';
import type { Family } from './merging-cursor.js';
import { INNER_MARK_RULES, PROVIDER_CONTEXT_RULES, TOKEN_RULES, WORD_START_RULES } from './provider-rules.js';
import { type SecretRule, WORD_START } from './rule.js';

/** Another secret is looked for in this many of a secret's last bytes. Looking in all could take quadratic time. */
const OVERLAP = 512;

const atWordStart = (rule: SecretRule): SecretRule => ({ ...rule, pattern: WORD_START + rule.pattern });

/** The first family's matches are named first. Rules that the prefilter finds in like ways are kept together. */
const FAMILIES: readonly (readonly SecretRule[])[] = [
  TOKEN_RULES,
  INNER_MARK_RULES,
  [...WORD_START_RULES.map(atWordStart), ...PROVIDER_CONTEXT_RULES, ...CONTEXT_RULES],
];

export const BUILT_IN_RULES: readonly SecretRule[] = FAMILIES.flat();

export function builtInFamilies(): Family[] {
  return FAMILIES.map((rules) => {
    // No flag of the user's changes what these mean. Of two tokens with the same start, the longer must win.
    const dialect = new Dialect({ matchKind: rules === TOKEN_RULES ? 'leftmost-longest' : 'leftmost-first' });
    const matcher = (sources: readonly string[]) =>
      dialect.plan(
        sources.map((source) => dialect.read(source)),
        false,
      ).matcher;
    return {
      names: rules.map(({ name }) => name),
      matcher: matcher(rules.map(({ pattern }) => pattern)),
      overlap: OVERLAP,
      closers: rules.map(({ until }) => (until === undefined ? undefined : matcher([until]))),
    };
  });
}
