// The actions that follow the replacement.
import { given, section } from '../base/option.js';
import type { Stage } from '../base/sink.js';
import type { Action, ActionContext } from './action.js';
import { german } from './german/index.js';
import { identifierCase } from './identifier-case.js';
import { letterCase } from './letter-case.js';
import { normalize } from './normalize.js';
import { symbols } from './symbols.js';
import { titlecase } from './titlecase.js';

/** In the order in which they apply. */
const ACTIONS = [german, symbols, normalize, letterCase, titlecase, identifierCase] as const;

type AllOptions<List> = List extends readonly [{ options: infer Table }, ...infer Rest]
  ? Table & AllOptions<Rest>
  : unknown;

export const ACTION_OPTIONS: AllOptions<typeof ACTIONS> = section(
  'Actions',
  Object.assign({}, ...ACTIONS.map(({ options }) => options)),
);

export function stagesFor(values: object, context: ActionContext): Stage[] {
  const asked: readonly Action[] = ACTIONS.filter(({ options }) => given(values, options, 'an action').length > 0);
  return asked.map((action) => action.stage({ ...values }, context));
}
