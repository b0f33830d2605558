// Assembles a recipe's scopes and actions into the sink that one input is written to.
import { batched } from '../base/batch.js';
import { DISCARD, keepingOpen, type Sink } from '../base/sink.js';
import { ActionRunner } from './action-runner.js';
import type { Approve, Observer, Recipe, Session } from './recipe.js';
import { WholeInput } from './scopes/whole-input.js';
import { Splitter } from './splitter.js';

export interface InputOptions {
  readonly path?: string;
  /** Keep `matches` right, even if that rules out a faster way. */
  readonly counting?: boolean;
  readonly observer?: Observer;
  readonly approve?: Approve;
}

export class Transformer implements Sink {
  private readonly sink: Sink;
  private tally = { matches: 0 };

  constructor(
    private readonly recipe: Recipe,
    next: Sink,
    private readonly options: InputOptions = {},
  ) {
    this.sink = batched((output) => this.assemble(output), next);
  }

  get matches(): number {
    return this.tally.matches;
  }

  write(bytes: Uint8Array, from: number, to: number): void {
    this.sink.write(bytes, from, to);
  }

  readBuffer(neverWaits?: boolean): Uint8Array | undefined {
    return this.sink.readBuffer?.(neverWaits);
  }

  end(): void {
    this.sink.end();
  }

  private assemble(output: Sink): Sink {
    const { narrowings, matchTerminator, maxBuffer } = this.recipe;
    const { path, observer } = this.options;
    const shown = matchTerminator ? DISCARD : output;
    const session: Session = { path, maxBuffer, untouched: observer ? observed(shown, observer) : shown };
    return narrowings.reduceRight((inner, narrow) => narrow(inner, session), this.innermost(output, session));
  }

  private innermost(output: Sink, { path, untouched, maxBuffer }: Session): Sink {
    const { recipe } = this;
    const { counting, observer, approve } = this.options;
    if (recipe.shortcut && !counting && !observer && !approve) return recipe.shortcut(output);
    if (!recipe.scope) {
      const whole = new WholeInput(recipe, keepingOpen(output), untouched);
      this.tally = whole;
      return whole;
    }
    const runner = new ActionRunner(recipe, recipe.scope.rules, output, untouched, observer, approve);
    this.tally = runner;
    return new Splitter(recipe.scope.matchesIn(path), runner, maxBuffer);
  }
}

function observed(sink: Sink, observer: Observer): Sink {
  return {
    write(bytes, from, to) {
      observer.text(bytes, from, to);
      sink.write(bytes, from, to);
    },
    end() {},
  };
}
