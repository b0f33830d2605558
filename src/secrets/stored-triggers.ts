// The searches for the built-in rules' triggers. Compiling hundreds of patterns would double the command's start, so the
// build does that.
import { readTextAsset } from '../base/assets.js';
import { lazy } from '../base/lazy.js';
import type { Searcher } from '../regex/searcher.js';
import { type StoredPlan, searcherFromStored, storePlan, storePrefilter } from '../regex/stored-plan.js';
import { Dialect } from '../transform/dialect/dialect.js';

const TRIGGERS_ASSET = 'secret-triggers.json';

type StoredTriggers = readonly (readonly [key: string, plan: StoredPlan])[];

/** Of two triggers with the same start, such as `sk-` and `sk-ant-`, the longer is tried first. */
const OPTIONS = { matchKind: 'leftmost-longest' } as const;

const stored = lazy((): StoredTriggers => JSON.parse(readTextAsset(TRIGGERS_ASSET)));
const keyOf = (triggers: readonly string[]): string => triggers.join('\n');

function read(triggers: readonly string[]) {
  const dialect = new Dialect(OPTIONS);
  return triggers.map((trigger) => dialect.read(trigger));
}

const prefilterAsset = (index: number): string => `secret-prefilter-${index}.json`;

/** The text of each asset, by its name. */
export function storeTriggers(lists: readonly (readonly string[])[]): [name: string, text: string][] {
  const plans: StoredTriggers = lists.map((triggers) => [keyOf(triggers), storePlan(read(triggers))]);
  const prefilters = lists.map((triggers, index): [string, string] => [
    prefilterAsset(index),
    storePrefilter(read(triggers)),
  ]);
  return [[TRIGGERS_ASSET, JSON.stringify(plans)], ...prefilters];
}

export function searcherForTriggers(triggers: readonly string[]): Searcher {
  const key = keyOf(triggers);
  const index = stored().findIndex(([each]) => each === key);
  if (index < 0) throw new Error('the secret rules have changed since the build');
  const prefilter = () => readTextAsset(prefilterAsset(index));
  return searcherFromStored({ plan: stored()[index][1], prefilter, patterns: () => read(triggers) }, OPTIONS);
}
