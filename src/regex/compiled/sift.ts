// Emits a pass that takes back the scan's hits at which the DFA dies.
//
// One attempt after another spends its time on waiting for each look-up, and on the mispredicted branch that ends it. Here
// all the hits of a block take a step together, and those that live on are gathered for the next with no branch.
import type { FunctionBuilder, Variable } from '../../wasm/function-builder.js';
import type { ModuleBuilder } from '../../wasm/module-builder.js';
import { type I32, i64 } from '../../wasm/values.js';
import { Transition } from '../engines/dfa/lazy-dfa.js';
import type { DfaEmitter } from './dfa.js';
import { CONTEXT, HITS, INPUT } from './layout.js';

/** A hit that is being followed. */
const enum Walk {
  Start = 0,
  State = 4,
  Size = 8,
}

/** A block this small is still in the first-level cache when its hits are followed. */
export const SIFTED_BLOCK = 1 << 15;
export const WALKS_SIZE = Walk.Size * (CONTEXT + SIFTED_BLOCK + 1);
/** A hit that lives through this many bytes is worth an attempt. */
const MAX_STEPS = 32;
/** So many hits are taken from a word of the bitmap before asking whether it has more. */
const USUAL_HITS = 2;

/** The hits must be starts, and the DFA must have no assertions. */
export class SiftEmitter {
  private readonly walks: number;
  private readonly endOfWalks: Variable;

  constructor(
    module: ModuleBuilder,
    private readonly f: FunctionBuilder,
    private readonly automaton: DfaEmitter,
  ) {
    this.walks = module.allocate(WALKS_SIZE);
    this.endOfWalks = f.i32(this.walks);
  }

  emit(end: I32): void {
    const { f } = this;
    const firstState = f.i32(this.automaton.knownStartState());
    f.if(firstState, () => {
      this.takeHits(end, firstState);
      const steps = f.i32(0);
      f.while(this.endOfWalks.gt(this.walks), () => {
        this.stepAll(steps);
        steps.set(steps.add(1));
      });
    });
  }

  private takeHits(end: I32, firstState: I32): void {
    const { f, endOfWalks } = this;
    const at = f.i32(INPUT);
    f.while(at.add(64).le(end), () => {
      const hits = f.i64(at.shr(3).load64(HITS));
      f.store(at.shr(3), i64(0), HITS);
      f.loop((again) => {
        for (let taken = 0; taken < USUAL_HITS; taken++) {
          f.store(endOfWalks, at.add(hits.trailingZeros()), Walk.Start);
          f.store(endOfWalks, firstState, Walk.State);
          endOfWalks.set(endOfWalks.add(hits.isZero().isZero().mul(Walk.Size)));
          hits.set(hits.and(hits.add(i64(-1))));
        }
        f.jumpIf(hits.isZero().isZero(), again);
      });
      at.set(at.add(64));
    });
  }

  /** A walk is a hit again once it matches, lasts, or meets what the tables do not know. The text's end is such a thing. */
  private stepAll(steps: I32): void {
    const { f, endOfWalks, automaton } = this;
    const [walk, kept] = [f.i32(this.walks), f.i32(this.walks)];
    const isLast = f.i32(steps.ge(MAX_STEPS));
    f.loop((again) => {
      const start = f.i32(walk.load32(Walk.Start));
      const byte = f.i32(start.add(steps).load8());
      const next = f.i32(automaton.knownTransition(walk.load32(Walk.State), byte));
      const isBeyondUs = f.i32(byte.shr(7).or(isLast));
      const dies = next.and(Transition.Matched | Transition.Dead).eq(Transition.Dead);
      f.if(
        next.le(0).and(dies.isZero()).or(isBeyondUs),
        () => this.restoreHit(start),
        () => {
          f.store(kept, start, Walk.Start);
          f.store(kept, next, Walk.State);
          kept.set(kept.add(next.gt(0).mul(Walk.Size)));
        },
      );
      walk.set(walk.add(Walk.Size));
      f.jumpIf(walk.lt(endOfWalks), again);
    });
    endOfWalks.set(kept);
  }

  private restoreHit(start: I32): void {
    const word = start.shr(3);
    this.f.store(word, word.load64(HITS).or(i64(1).shl(start.and(7))), HITS);
  }
}
