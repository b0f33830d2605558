// The scope when there is no pattern: each input, or each region of one, is a single match that streams through.
import { chain, type Sink, writeAll } from '../../base/sink.js';
import type { Recipe } from '../recipe.js';

export class WholeInput implements Sink {
  matches = 0;
  private readonly actions: Sink;
  private destination: Sink | undefined;

  constructor(
    private readonly recipe: Recipe,
    private readonly output: Sink,
    private readonly untouched: Sink,
  ) {
    this.actions = chain(recipe.actions, output);
  }

  write(bytes: Uint8Array, from: number, to: number): void {
    if (from === to) return;
    this.destination ??= this.matches < this.recipe.maxCount ? this.actions : this.untouched;
    this.destination.write(bytes, from, to);
  }

  readBuffer(): Uint8Array | undefined {
    return this.destination?.readBuffer?.();
  }

  end(): void {
    if (this.destination === this.actions) {
      this.matches++;
      this.actions.end();
      if (this.recipe.matchTerminator) writeAll(this.output, this.recipe.matchTerminator);
    }
    this.destination = undefined;
  }
}
