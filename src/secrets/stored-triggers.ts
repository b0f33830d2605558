// The searches for the built-in rules' triggers. Compiling hundreds of patterns would double the command's start, so the
// build does that.
import { readTextAsset } from '../base/assets.js';
import { lazy } from '../base/lazy.js';
import type { Searcher } from '../regex/searcher.js';
import { type StoredPlan, searcherFromStored, storePlan } from '../regex/stored-plan.js';
import { Dialect } from '../transform/dialect/dialect.js';

export const TRIGGERS_ASSET = 'secret-triggers.json';

type StoredTriggers = readonly (readonly [key: string, plan: StoredPlan])[];

/** Of two triggers with the same start, such as `sk-` and `sk-ant-`, the longer is tried first. */
const OPTIONS = { matchKind: 'leftmost-longest' } as const;

const stored = lazy((): StoredTriggers => JSON.parse(readTextAsset(TRIGGERS_ASSET)));
const keyOf = (triggers: readonly string[]): string => triggers.join('\n');

function read(triggers: readonly string[]) {
  const dialect = new Dialect(OPTIONS);
  return triggers.map((trigger) => dialect.read(trigger));
}

export function storeTriggers(lists: readonly (readonly string[])[]): StoredTriggers {
  return lists.map((triggers) => [keyOf(triggers), storePlan(read(triggers))]);
}

export function searcherForTriggers(triggers: readonly string[]): Searcher {
  const key = keyOf(triggers);
  const plan = stored().find(([each]) => each === key)?.[1];
  if (!plan) throw new Error('the secret rules have changed since the build');
  return searcherFromStored(plan, () => read(triggers), OPTIONS);
}
