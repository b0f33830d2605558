// Computes one DFA state from another by running all of the program's threads over one class of character.
import { holds, holdsAtFrontier } from '../../ir/assertions.js';
import { NOWHERE, Op, type Program } from '../../program/program.js';
import { Outcome } from '../../search.js';
import type { Alphabet } from './alphabet.js';

/** The layout of a state's key. */
export const enum Key {
  /** A class that stands for the character just read. */
  Context,
  /** The pattern that matched just before that character, or NOWHERE. Waiting a character lets assertions see it. */
  Matched,
  /** Where the threads are, in order of priority. */
  Threads,
}

/** A thread that starts a new attempt at every position. */
export const RESTART = -2;
/** Stands after threads that are known to fail. They are there only to keep others from following them. */
export const END_OF_FAILED = -3;
const UNKNOWN_CHARACTER = -1;

export interface DeterminizerOptions {
  readonly backward: boolean;
  /** Keep the threads that rank below a match, so as to find longer ones. */
  readonly allMatches: boolean;
}

export class Determinizer {
  /** Every pattern that any step has seen match. */
  readonly matchedPatterns = new Set<number>();
  private readonly contexts: Int32Array;
  private readonly contextsBySignature = new Map<string, number>();
  private readonly key: Int32Array;
  private readonly visited: Float64Array;
  private readonly pending: Int32Array;
  private readonly reached: Int32Array;
  private visit = 0;

  constructor(
    private readonly program: Program,
    private readonly alphabet: Alphabet,
    private readonly options: DeterminizerOptions,
  ) {
    this.key = new Int32Array(Key.Threads + program.op.length + 2);
    this.reached = new Int32Array(program.op.length + 2);
    this.pending = new Int32Array(program.op.length + 1);
    this.visited = new Float64Array(program.op.length);
    this.contexts = new Int32Array(alphabet.capacity).fill(NOWHERE);
  }

  /** The first class that no assertion can tell from this one. Sharing these keeps the states few. */
  contextOf(characterClass: number): number {
    const known = this.contexts[characterClass];
    return known === NOWHERE ? this.findContext(characterClass) : known;
  }

  private findContext(characterClass: number): number {
    const example = this.alphabet.examples[characterClass];
    const side = this.options.backward ? 'after' : 'before';
    const signature = this.program.assertions.map((assertion) => assertion[side].has(example)).join();
    const context = this.contextsBySignature.get(signature) ?? characterClass;
    this.contextsBySignature.set(signature, context);
    this.contexts[characterClass] = context;
    return context;
  }

  /** The key of the state that follows. It is overwritten by the next call. */
  step(state: Int32Array, characterClass: number): Int32Array {
    const { op, next, arg, sets } = this.program;
    const { key } = this;
    const character = this.alphabet.examples[characterClass];
    let length = Key.Threads;
    key[Key.Context] = this.contextOf(characterClass);
    key[Key.Matched] = NOWHERE;
    const reached = this.close(state, character);
    // Before V8 has optimised it, `for..of` makes an object for each of what may be hundreds of threads.
    for (let index = 0; index < reached.length; index++) {
      const at = reached[index];
      if (at === RESTART) key[length++] = RESTART;
      else if (at === END_OF_FAILED) {
        if (length > Key.Threads) key[length++] = END_OF_FAILED;
      } else if (op[at] === Op.Step && sets[arg[at]].set.has(character)) key[length++] = next[at];
      else if (op[at] === Op.Match) {
        if (key[Key.Matched] === NOWHERE) key[Key.Matched] = arg[at];
        this.matchedPatterns.add(arg[at]);
        if (!this.options.allMatches) break;
      }
    }
    return key.subarray(0, key[length - 1] === END_OF_FAILED ? Key.Threads : length);
  }

  /** What the state means while the next character is unknown: a match that nothing can change, no thread, or neither. */
  outcomeAtFrontier(state: Int32Array): Outcome {
    const all = this.close(state, UNKNOWN_CHARACTER);
    const reached = all.subarray(all.indexOf(END_OF_FAILED) + 1);
    if (reached.length === 0) return Outcome.None;
    const deciding = this.options.allMatches ? reached : reached.subarray(0, 1);
    return deciding.every((at) => this.program.op[at] === Op.Match) ? Outcome.Match : Outcome.Undecided;
  }

  /** Follows each thread to the instructions that wait for a character, in order of priority. */
  private close(state: Int32Array, character: number): Int32Array {
    const { op, next, arg, alt, entry } = this.program;
    const { pending, reached, visited } = this;
    const context = this.alphabet.examples[state[Key.Context]];
    const visit = ++this.visit;
    let count = 0;
    for (let thread: number = Key.Threads; thread < state.length; thread++) {
      let waiting = 0;
      if (state[thread] === END_OF_FAILED) reached[count++] = END_OF_FAILED;
      else pending[waiting++] = state[thread] === RESTART ? entry : state[thread];
      while (waiting > 0) {
        const at = pending[--waiting];
        if (visited[at] === visit) continue;
        visited[at] = visit;
        if (op[at] === Op.Split) pending[waiting++] = alt[at];
        const passes = op[at] === Op.Assert ? this.passes(arg[at], context, character) : undefined;
        if (op[at] === Op.Split || passes) pending[waiting++] = next[at];
        else if (passes === undefined) reached[count++] = at;
      }
      if (state[thread] === RESTART) reached[count++] = RESTART;
    }
    return reached.subarray(0, count);
  }

  private passes(index: number, context: number, character: number): boolean | undefined {
    const assertion = this.program.assertions[index];
    if (character === UNKNOWN_CHARACTER) return holdsAtFrontier(assertion, context);
    return this.options.backward ? holds(assertion, character, context) : holds(assertion, context, character);
  }
}
