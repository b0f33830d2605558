// An action is its options, and the stage that they ask for. It is given each match as an input of its own.
import type { OptionTable, ValuesOf } from '../base/option.js';
import type { Stage } from '../base/sink.js';
import type { CharSet } from '../regex/unicode/char-set.js';

export interface ActionContext {
  readonly lineBreaks: CharSet;
  readonly maxBuffer: number;
}

export interface Action<Table extends OptionTable = OptionTable> {
  readonly options: Table;
  /** Called only if one of the options with the role `an action` is given. */
  stage(options: ValuesOf<Table>, context: ActionContext): Stage;
}

export const defineAction = <Table extends OptionTable>(action: Action<Table>): Action<Table> => action;
