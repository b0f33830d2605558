// Approximate matching. There is one leftmost-longest search for each cost, in the gaps that the cheaper ones leave.
import { OptionError, PatternError } from '../../base/errors.js';
import type { LoopPlan } from '../compiled/loop-plan.js';
import { isRegular, unitOf } from '../ir/facts.js';
import { type Ir, nodesOfPattern, oneOf, type Pattern } from '../ir/ir.js';
import { simplifyLookAround } from '../ir/simplify-look-around.js';
import { matchesOf, type OpenMatchSource } from '../match-cursor.js';
import { type Approximation, Planner, type PlanOptions } from '../planner.js';
import { CharSet } from '../unicode/char-set.js';
import { type EditCosts, withEdits } from './edits.js';
import { GapCursor } from './gap-cursor.js';

/** Each is one more pass over the text. */
const MAX_LEVELS = 64;

const FEATURES: Partial<Record<Ir['kind'], string>> = {
  backreference: 'a back-reference',
  look: 'look-around of more than one character',
  atomic: 'an atomic group, a possessive repeat or \\X',
  call: 'a subroutine call',
  conditional: 'a conditional',
  intersection: 'an intersection, difference or complement',
  repeat: 'a repeat of what can be empty',
  skip: '(*SKIP)',
  keepOut: '\\K',
  previousMatchEnd: '\\G',
};

export interface Fuzziness {
  readonly budget: number;
  /** Insertion, deletion and substitution, as a list or joined by commas. Each is 1 by default. */
  readonly costs: string | readonly number[] | undefined;
  /** These are never inserted or substituted. */
  readonly barred: CharSet;
}

export interface FuzzyPlan {
  readonly matches: OpenMatchSource;
  readonly passes: number;
  /** In bytes. */
  readonly programSize: number;
  /** That of the dearest pass. */
  loopPlan(): LoopPlan;
}

export function planFuzzy(given: readonly Pattern[], fuzziness: Fuzziness, options: PlanOptions): FuzzyPlan {
  const patterns = given.map(simplifyLookAround);
  patterns.forEach(checkRegular);
  const costs = readCosts(fuzziness.costs);
  const bytes = unitOf(patterns.flatMap(nodesOfPattern)) === 'byte';
  const anyCharacter = oneOf((bytes ? CharSet.BYTES : CharSet.ALL).subtract(fuzziness.barred), bytes);

  const plans = levelsUpTo(fuzziness.budget, costs).map((budget) => {
    const approximation: Approximation = {
      approximate: (program, checkSize) => withEdits(program, { budget, costs, anyCharacter }, checkSize),
      keepsStarts: Object.values(costs).every((cost) => cost > budget),
    };
    return new Planner(patterns, { ...options, matchKind: 'leftmost-longest', approximation }).planWith('dfa');
  });
  const [cheapest, ...dearer] = plans.map(({ matcher }) => matcher);
  return {
    matches: (haystack) =>
      dearer.reduce((cheaper, matcher) => new GapCursor(cheaper, matcher, haystack), matchesOf(cheapest)(haystack)),
    passes: plans.length,
    loopPlan: plans[plans.length - 1].loopPlan,
    programSize: plans.reduce((size, { programSize }) => size + programSize, 0),
  };
}

function checkRegular(pattern: Pattern): void {
  const nodes = nodesOfPattern(pattern);
  const fancy = nodes.find((ir) => !isRegular(ir));
  const feature = fancy ? FEATURES[fancy.kind] : unitOf(nodes) === 'mixed' && 'both bytes and characters';
  if (feature)
    throw new PatternError(
      'unsupported',
      `fuzzy matching cannot take a pattern with ${feature}, since that needs backtracking`,
      pattern.source,
    );
}

function readCosts(given: Fuzziness['costs'] = [1, 1, 1]): EditCosts {
  if (!/^\d+, *\d+, *\d+$/.test(String(given))) {
    throw new OptionError(
      `--fuzzy-costs takes three whole numbers, for insertion, deletion and substitution, as in 1,1,2; not '${given}'`,
    );
  }
  const [insertion, deletion, substitution] = String(given).split(',').map(Number);
  return { insertion, deletion, substitution };
}

/** Every total that edits can add up to. */
function levelsUpTo(budget: number, costs: EditCosts): number[] {
  const levels = new Set([0]);
  for (const level of levels) {
    for (const cost of Object.values(costs)) if (level + cost <= budget) levels.add(level + cost);
    if (levels.size > MAX_LEVELS)
      throw new OptionError(`--fuzzy ${budget} allows more than ${MAX_LEVELS} different costs; lower it`);
  }
  return [...levels].sort((a, b) => a - b);
}
