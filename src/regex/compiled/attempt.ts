// What the loop gives to the code that makes one attempt, and gets back from it.
import type { FunctionBuilder, Label, Variable } from '../../wasm/function-builder.js';
import type { ModuleBuilder } from '../../wasm/module-builder.js';
import type { I32 } from '../../wasm/values.js';
import type { Characters } from './characters.js';

/** Each byte that the search moves on earns two to this power in work. That is what keeps the loop linear. */
export const WORK_SHIFT = 5;

export interface Attempt {
  readonly module: ModuleBuilder;
  readonly f: FunctionBuilder;
  readonly characters: Characters;
  readonly start: Variable;
  /** Begins at `start`, and is the match's end afterwards. */
  readonly position: Variable;
  readonly pattern: Variable;
  /** Where to go on after a failure. It begins just after `start`. */
  readonly retry: Variable;
  /** Grows by about one for each byte that is read. */
  readonly work: Variable;
  /** From here on, what is read may be the lack of text that is still to come. */
  readonly frontier: Variable;
  readonly failed: Label;
  readonly starved: Label;
  readonly handBack: Label;
  readonly tooCostly: Label;
}

/** Leaves the loop if the attempt has come too near the frontier, or has done too much work. */
export function checkLimits(
  { f, start, position, work, frontier, starved, tooCostly }: Attempt,
  progress: I32 = start,
): void {
  f.jumpIf(position.ge(frontier), starved);
  f.jumpIf(work.gt(progress.shl(WORK_SHIFT)), tooCostly);
}
