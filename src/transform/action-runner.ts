// Applies the actions to the matches of the innermost scope.
import { ByteBuffer } from '../base/byte-buffer.js';
import { chain, type Sink, writeAll } from '../base/sink.js';
import type { MatchSource } from '../regex/match-cursor.js';
import type { Found } from '../regex/search.js';
import type { Approve, Observer, Recipe, Rule } from './recipe.js';
import { keepMatch, type Replacer } from './replacement/replace.js';
import type { MatchHandler } from './splitter.js';

export class ActionRunner implements MatchHandler {
  matches = 0;
  satisfied: boolean;
  private readonly actions: Sink;
  private readonly replacers: readonly Replacer[];
  /** Holds a replacement until it has been approved. */
  private readonly proposal = new ByteBuffer();
  private afterMatch = false;

  constructor(
    private readonly recipe: Recipe,
    private readonly rules: readonly Rule[],
    private readonly output: Sink,
    private readonly untouched: Sink,
    private readonly observer: Observer | undefined,
    private readonly approve?: Approve,
  ) {
    this.actions = chain(recipe.actions, approve ? this.proposal : output);
    this.replacers = rules.map(({ replacement }) => replacement(this.actions));
    this.satisfied = recipe.maxCount === 0;
  }

  takeInBulk(source: MatchSource): void {
    const { substitution } = this.recipe;
    if (substitution && !this.observer && !this.approve)
      this.matches += source.substitute?.(substitution, this.output) ?? 0;
  }

  gap(bytes: Uint8Array, from: number, to: number): void {
    this.afterMatch = false;
    this.untouched.write(bytes, from, to);
  }

  match(bytes: Uint8Array, { slots, pattern, continues }: Found): void {
    const { recipe, observer } = this;
    if (continues ? !this.afterMatch : this.matches >= recipe.maxCount || recipe.except?.(bytes, slots[0], slots[1])) {
      this.gap(bytes, slots[0], slots[1]);
      return;
    }
    if (continues) {
      observer?.continued(bytes, slots[0], slots[1]);
      return;
    }
    this.satisfied = ++this.matches >= recipe.maxCount && !recipe.hasLongMatches;
    observer?.match(this.rules[pattern].name, bytes, slots[0], slots[1]);
    const isSqueezedOut = recipe.squeeze && this.afterMatch;
    this.afterMatch = true;
    if (!isSqueezedOut) {
      this.replacers[pattern](bytes, slots);
      this.actions.end();
    }
    if (this.approve) this.propose(bytes.subarray(slots[0], slots[1]), this.approve);
    if (isSqueezedOut || !recipe.matchTerminator) return;
    const isBlank = slots[0] === slots[1] && this.rules[pattern].replacement === keepMatch;
    if (!isBlank) writeAll(this.output, recipe.matchTerminator);
  }

  end(): void {
    this.afterMatch = false;
  }

  private propose(original: Uint8Array, approve: Approve): void {
    const replacement = this.proposal.view();
    writeAll(this.output, Buffer.compare(original, replacement) !== 0 && approve(replacement) ? replacement : original);
    this.proposal.length = 0;
  }
}
