// Compiles the innermost scope: its patterns, and the replacement that goes with each.
import { OptionError, PatternError } from '../base/errors.js';
import { oneOf, type Pattern, patternOf } from '../regex/ir/ir.js';
import type { ParsedPattern } from '../regex/ir/lower.js';
import { assertionNode, groupNode, sequenceNode, textNode } from '../regex/syntax/nodes.js';
import { CharSet } from '../regex/unicode/char-set.js';
import { expand, fixedText, keepMatch, oncePerCapturedCharacter, oncePerMatch } from '../transform/actions/replace.js';
import { groupsNamed, parseTemplate, type Template, textPart } from '../transform/actions/template.js';
import { asClassScope } from '../transform/char-map-shortcut.js';
import type { Dialect } from '../transform/dialect.js';
import type { Rule } from '../transform/recipe.js';
import { loadSrl } from './features.js';
import { listOf, type TransformOptions } from './options.js';
import type { LocatedRule } from './rule-file.js';

/** One pattern of the scope, before its replacement is compiled. */
export interface Target extends Pick<LocatedRule, 'replace' | 'locate'> {
  readonly name: string;
  readonly pattern: Pattern;
}

export interface CompiledRule extends Rule {
  readonly template: Template | undefined;
  /** The replacement's text, if that is the same for every match. */
  readonly text: Uint8Array | undefined;
  readonly perCharacter: boolean;
  readonly readsGroups: boolean;
}

function parseScope(
  source: string,
  { fixedStrings, srl, nestLimit }: TransformOptions,
  dialect: Dialect,
): ParsedPattern {
  if (srl) return { source, tree: loadSrl().parseSrl(source, nestLimit) };
  return fixedStrings ? { source, tree: textNode(source) } : dialect.parse(source);
}

function asWholeWord({ source, tree }: ParsedPattern): ParsedPattern {
  return {
    source,
    tree: sequenceNode([assertionNode('wordStartHalf'), groupNode(tree), assertionNode('wordEndHalf')]),
  };
}

export function readTargets(
  fileRules: readonly LocatedRule[],
  options: TransformOptions,
  dialect: Dialect,
): (Target & { readonly parsed: ParsedPattern })[] {
  const rules: LocatedRule[] = [...listOf(options.scope).map((scope) => ({ scope })), ...fileRules];
  return rules.map(({ scope, name, replace, locate }, index) => {
    const parsed = locating(locate?.('scope'), () => parseScope(scope, options, dialect));
    const pattern = locating(locate?.('scope'), () => dialect.lower(options.word ? asWholeWord(parsed) : parsed));
    // A pattern's own text is no name for it: it may be a secret, and reports show names.
    return { parsed, pattern, name: name ?? `rule-${index + 1}`, replace, locate };
  });
}

/** One character, of those in `set` that `--complement` puts in scope. */
export function characterTarget(set: CharSet, options: TransformOptions, dialect: Dialect): Target {
  const root = oneOf(options.multiline ? set : set.subtract(dialect.lineBreaks));
  return { name: 'complement', pattern: patternOf(root) };
}

/** The characters outside all matches, if they are the same wherever they stand. */
export function complementOfClasses(targets: readonly Target[], { fuzzy }: TransformOptions): CharSet | undefined {
  if (targets.some(({ replace }) => replace !== undefined)) {
    throw new OptionError("--complement cannot be combined with a rule's own replacement; use --replace");
  }
  if (fuzzy !== undefined) return undefined;
  const items = targets.flatMap(({ pattern }) => asClassScope(pattern.root)?.item ?? []).filter(({ bytes }) => !bytes);
  return items.length === targets.length ? CharSet.ALL.subtract(CharSet.union(items.map(({ set }) => set))) : undefined;
}

export function compileRules(targets: readonly Target[], options: TransformOptions): CompiledRule[] {
  // With several patterns, the general replacement may name a group that only some of them have.
  const inSomePattern = (name: string) =>
    targets.some(({ pattern }) => groupsNamed(name, pattern.groupNames).length > 0);

  return targets.map(({ name, pattern: { groupNames }, replace, locate }) => {
    const source = replace ?? (options.delete ? '' : options.replace);
    const names = { groupNames, rule: name, tolerates: replace === undefined ? inSomePattern : () => false };
    const read = (text: string) => (options.fixedStrings ? [textPart(text)] : parseTemplate(text, names));
    const place = replace === undefined ? undefined : locate?.('replace');
    const template = source === undefined ? undefined : locating(place, () => read(source));
    const text = template && fixedText(template);
    const hasGroups = groupNames.length > 1;
    const perCharacter = hasGroups && Boolean(text?.length) && !options.wholeMatch && !options.squeeze;
    const readsGroups = perCharacter || (hasGroups && template !== undefined && !text);
    const replacement = !template
      ? keepMatch
      : !text
        ? expand(template)
        : perCharacter
          ? oncePerCapturedCharacter(text)
          : oncePerMatch(text);
    return { name, replacement, template, text, perCharacter, readsGroups };
  });
}

/** Adds the place in a rule file to the errors of `compile`. */
function locating<T>(place: string | undefined, compile: () => T): T {
  try {
    return compile();
  } catch (error) {
    if (place === undefined || !(error instanceof PatternError)) throw error;
    throw new PatternError(error.code, `${place}: ${error.message}`, error.pattern, error.span);
  }
}
