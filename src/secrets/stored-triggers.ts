// The searches for the built-in rules' triggers. Compiling hundreds of patterns would double the command's start, so the
// build does that.
import { readTextAsset } from '../base/assets.js';
import { lazy } from '../base/lazy.js';
import type { Searcher } from '../regex/searcher.js';
import { SharedScan } from '../regex/shared-scan.js';
import { loadScan, type StoredPlan, searcherFromStored, storePlan, storeScan } from '../regex/stored-plan.js';
import { Dialect } from '../transform/dialect/dialect.js';

const TRIGGERS_ASSET = 'secret-triggers.json';
const MARKS_ASSET = 'secret-marks.json';

type StoredTriggers = readonly (readonly [key: string, plan: StoredPlan])[];

/** Of two triggers with the same start, such as `sk-` and `sk-ant-`, the longer is tried first. */
const OPTIONS = { matchKind: 'leftmost-longest' } as const;

const stored = lazy((): StoredTriggers => JSON.parse(readTextAsset(TRIGGERS_ASSET)));
const marks = lazy(() => loadScan(readTextAsset(MARKS_ASSET)));
const keyOf = (triggers: readonly string[]): string => triggers.join('\n');

function read(triggers: readonly string[]) {
  const dialect = new Dialect(OPTIONS);
  return triggers.map((trigger) => dialect.read(trigger));
}

/** The text of each asset, by its name. */
export function storeTriggers(lists: readonly (readonly string[])[]): [name: string, text: string][] {
  const plans: StoredTriggers = lists.map((triggers) => [keyOf(triggers), storePlan(read(triggers))]);
  return [
    [TRIGGERS_ASSET, JSON.stringify(plans)],
    [MARKS_ASSET, storeScan(lists.map(read))],
  ];
}

/** For searches that all go through the same text. */
export const scanForTriggers = (): SharedScan => new SharedScan(marks);

export function searcherForTriggers(triggers: readonly string[], scan: SharedScan): Searcher {
  const key = keyOf(triggers);
  const index = stored().findIndex(([each]) => each === key);
  if (index < 0) throw new Error('the secret rules have changed since the build');
  return searcherFromStored({ plan: stored()[index][1], scan, index, patterns: () => read(triggers) }, OPTIONS);
}
