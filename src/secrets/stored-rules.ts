// The built-in rules as the build compiled them. Compiling their triggers would double the command's start, and compiling
// the rules that one log sets off would take longer than searching a hundred megabytes.
import { openAsset, readTextAsset } from '../base/assets.js';
import { lazy } from '../base/lazy.js';
import type { Searcher } from '../regex/searcher.js';
import { Anchored, storeAnchored } from '../regex/stored/anchored.js';
import type { StoredProgram } from '../regex/stored/program.js';
import { loadScan, storeScan } from '../regex/stored/scan.js';
import { loadSearcher, storeAutomaton } from '../regex/stored/search.js';
import { SharedScan } from '../regex/stored/shared-scan.js';
import { Dialect } from '../transform/dialect/dialect.js';
import type { SecretRule } from './rule.js';

// Every run needs the first, long input the second, and input that sets off a trigger a few lines of the third.
const TRIGGERS_ASSET = 'secret-triggers.json';
const MARKS_ASSET = 'secret-marks.json';
const PATTERNS_ASSET = 'secret-patterns.jsonl';

interface StoredFamily {
  readonly key: string;
  readonly triggers: StoredProgram;
  /** Where each rule's line begins among the patterns, and where the last one ends. */
  readonly lines: readonly number[];
}

type StoredPattern = readonly [source: string, program: StoredProgram];

export interface CompiledRules {
  /** Its patterns are the rules' triggers, without repeats. */
  readonly triggers: Searcher;
  patternOf(rule: number): Anchored;
}

/** Of two triggers with the same start, such as `sk-` and `sk-ant-`, the longer is tried first. */
const TRIGGER_OPTIONS = { matchKind: 'leftmost-longest' } as const;

const storedFamilies = lazy((): readonly StoredFamily[] => JSON.parse(readTextAsset(TRIGGERS_ASSET)));
const storedMarks = lazy(() => loadScan(readTextAsset(MARKS_ASSET)));
const storedPatterns = lazy(() => openAsset(PATTERNS_ASSET));

/** No flag of the user's changes what the rules mean. */
const dialect = lazy(() => new Dialect({}));
const read = (source: string) => dialect().read(source);

const triggersOf = (rules: readonly SecretRule[]): string[] => [...new Set(rules.map(({ trigger }) => trigger))];
const keyOf = (rules: readonly SecretRule[]): string => triggersOf(rules).join('\n');
/** Both match wherever the rule does. A pattern that spells out its trigger asks for more, and so lets less through. */
const narrowestOf = ({ pattern, trigger }: SecretRule): string => (pattern.includes(trigger) ? pattern : trigger);
const staleBuild = () => new Error('the secret rules have changed since the build');

/** Takes each family's rules, and gives the text of each asset by its name. */
export function storeRules(families: readonly (readonly SecretRule[])[]): [name: string, text: string][] {
  let patterns = '';
  const addLine = ({ pattern }: SecretRule): number => {
    patterns += `${JSON.stringify([pattern, storeAnchored(read(pattern))] satisfies StoredPattern)}\n`;
    return Buffer.byteLength(patterns);
  };
  const stored = families.map(
    (rules): StoredFamily => ({
      key: keyOf(rules),
      triggers: storeAutomaton(triggersOf(rules).map(read)),
      lines: [Buffer.byteLength(patterns), ...rules.map(addLine)],
    }),
  );
  return [
    [TRIGGERS_ASSET, JSON.stringify(stored)],
    [MARKS_ASSET, storeScan(families.map((rules) => [...new Set(rules.map(narrowestOf))].map(read)))],
    [PATTERNS_ASSET, patterns],
  ];
}

/** For families that all go through the same text. */
export const scanForTriggers = (): SharedScan => new SharedScan(storedMarks);

export function loadRules(rules: readonly SecretRule[], scan: SharedScan): CompiledRules {
  const key = keyOf(rules);
  const index = storedFamilies().findIndex((family) => family.key === key);
  if (index < 0) throw staleBuild();
  const { triggers, lines } = storedFamilies()[index];
  const patterns = () => triggersOf(rules).map(read);
  return {
    triggers: loadSearcher({ automaton: triggers, scan, index, patterns }, TRIGGER_OPTIONS),
    patternOf(rule) {
      const [source, program]: StoredPattern = JSON.parse(storedPatterns()(lines[rule], lines[rule + 1]).toString());
      if (source !== rules[rule].pattern) throw staleBuild();
      return new Anchored(program, () => read(source));
    },
  };
}
