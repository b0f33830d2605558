// Plans the search for a job's own patterns, exact or fuzzy.

import type { LoopPlan } from '../regex/compiled/loop-plan.js';
import { planFuzzy } from '../regex/fuzzy/index.js';
import { lookAtCharacter, type Side } from '../regex/ir/assertions.js';
import { canBeEmpty, lengthInCharacters } from '../regex/ir/facts.js';
import { type Ir, type Pattern, partsOf, sequence } from '../regex/ir/ir.js';
import { matchesOf, type OpenMatchSource } from '../regex/match-cursor.js';
import type { EngineName } from '../regex/planner.js';
import { CharSet } from '../regex/unicode/char-set.js';
import { perlClass } from '../regex/unicode/named-classes.js';
import type { Dialect } from '../transform/dialect/dialect.js';
import { withinLines } from '../transform/dialect/line-aware-matcher.js';
import type { TransformOptions } from './options.js';

export interface Search {
  readonly patterns: readonly Pattern[];
  readonly matches: OpenMatchSource;
  readonly engine: EngineName;
  readonly passes: number;
  /** In bytes. */
  readonly programSize: number;
  readonly editsCrossLines: boolean;
  loopPlan(): LoopPlan;
}

export function exactSearch(patterns: readonly Pattern[], captures: boolean, dialect: Dialect): Search {
  const { matcher, engine, programSize, loopPlan } = dialect.plan(patterns, captures);
  const matches = matchesOf(withinLines(matcher, patterns, dialect.lineBreaks));
  return { patterns, matches, engine, passes: 1, programSize, editsCrossLines: false, loopPlan };
}

export function searchFor(
  patterns: readonly Pattern[],
  captures: boolean,
  options: TransformOptions,
  dialect: Dialect,
): Search {
  const { fuzzy: budget, fuzzyCosts: costs, multiline = false, word } = options;
  if (budget === undefined) return exactSearch(patterns, captures, dialect);
  const fuzziness = { budget, costs, barred: multiline ? CharSet.EMPTY : dialect.lineBreaks };
  const plan = planFuzzy(word ? patterns.map(keptToWords) : patterns, fuzziness, {
    ...dialect.options,
    captures,
  });
  return { ...plan, patterns, engine: 'dfa', editsCrossLines: multiline };
}

/** Otherwise the comma after a word that lacks its last letter would be taken for that letter. */
function keptToWords(pattern: Pattern): Pattern {
  const { root } = pattern;
  const guard = (side: Side) => (endsInWord(root, side) ? [lookAtCharacter(side, perlClass('word', true))] : []);
  return { ...pattern, root: sequence([...guard('after'), root, ...guard('before')]) };
}

/** Whether every match has a word character as its first, for `after`, or as its last, for `before`. */
function endsInWord(ir: Ir, side: Side): boolean {
  if (ir.kind === 'set') return ir.set.subtract(perlClass('word', true)).isEmpty;
  const parts = partsOf(ir).filter((part) => lengthInCharacters(part).max > 0);
  const atEnd = ir.kind === 'choice' ? parts : side === 'after' ? parts.slice(0, 1) : parts.slice(-1);
  return !canBeEmpty(ir) && atEnd.every((part) => endsInWord(part, side));
}
