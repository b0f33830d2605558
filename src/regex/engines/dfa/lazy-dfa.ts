// A lazy DFA, as in RE2: the subset construction, done only for the states and transitions that the text reaches.
//
// A state is the list of the program's threads in order of priority, which is what gives leftmost-first matches. For `ab|a`
// the start is {a1, a2}; reading `a` makes {b, match}, and the match is reported one character later, when assertions
// can see what follows it. Each character costs one look-up, or at worst one step of all threads, so a scan is linear.
import { codePointOf as classOf, widthOf } from '../../../base/utf8.js';
import { NOWHERE, Op, type Program } from '../../program/program.js';
import { type Haystack, Outcome } from '../../search.js';
import { Alphabet, EDGE_CLASS, UNCLASSIFIED } from './alphabet.js';
import { Determinizer, type DeterminizerOptions, Key, RESTART } from './determinizer.js';
import { StateCache } from './state-cache.js';

export interface DfaOptions extends DeterminizerOptions {
  readonly stepsByByte: boolean;
  readonly cacheCapacity: number;
}

export const enum Start {
  /** The match begins where the scan does. */
  Anchored,
  Unanchored,
  /** The scan begins somewhere inside a match. */
  Midway,
  Count,
}

// A transition is the next state, or Unknown, or if it needs attention the negation of (state << FLAG_BITS | flags).
export const enum Transition {
  Unknown = 0,
  Matched = 1,
  Dead = 2,
}
export const FLAG_BITS = 2;

export class LazyDfa {
  /** The far end of the best match that the scan has seen, or NOWHERE. */
  matchEdge = NOWHERE;
  matchedPattern = 0;
  /** Where the scan stopped. */
  position = 0;
  private state = 0;
  readonly alphabet: Alphabet;
  private readonly determinizer: Determinizer;
  private readonly cache: StateCache;
  /** For each class of the character behind, a state for each kind of Start. */
  readonly startStates: Int32Array;
  /** After the transitions, each row has a column with its key's Matched, and one for its outcome at a frontier. */
  readonly matchedColumn: number;

  /** @param allocate Gives the tables a place where they stay, for code that reads them from there. */
  constructor(
    private readonly program: Program,
    private readonly options: DfaOptions,
    allocate?: (length: number) => Int32Array,
  ) {
    this.alphabet = new Alphabet(program, options.stepsByByte);
    this.determinizer = new Determinizer(program, this.alphabet, options);
    this.matchedColumn = this.alphabet.capacity;
    this.cache = new StateCache(this.matchedColumn + 2, options.cacheCapacity, allocate);
    const starts = Start.Count * this.matchedColumn;
    this.startStates = allocate?.(starts) ?? new Int32Array(starts);
  }

  get table(): Int32Array {
    return this.cache.table;
  }

  /** Empties the cache and `matchedPatterns`. */
  forget(): void {
    this.cache.clear();
    this.startStates.fill(Transition.Unknown);
    this.determinizer.matchedPatterns.clear();
  }

  /** Every pattern that has matched since `forget`. They are noted as transitions are computed, so scans pay nothing. */
  get matchedPatterns(): ReadonlySet<number> {
    return this.determinizer.matchedPatterns;
  }

  begin(haystack: Haystack, position: number, start: Start): void {
    const behind = this.program.assertions.length === 0 ? EDGE_CLASS : this.classBehind(haystack, position);
    const state = this.startStates[behind * Start.Count + start];
    this.state = state === Transition.Unknown ? this.addStartState(behind, start) : state;
    this.position = position;
    this.matchEdge = NOWHERE;
  }

  /** The key of the state in which the scan stands. */
  key(): number[] {
    return this.cache.copyOfKey(this.state);
  }

  /** Puts the scan in the state with this key. */
  enter(key: readonly number[], position: number): void {
    this.state = this.stateFor(key);
    this.position = position;
  }

  /** Reads on until it has reached `target`. Returns whether any thread is left. */
  advance({ bytes, end }: Haystack, target: number): boolean {
    while (this.state !== 0 && this.position < Math.min(target, end)) {
      const read = this.alphabet.readAt(bytes, this.position, end);
      this.state = this.follow(this.state, classOf(read), this.position);
      this.position += widthOf(read);
    }
    return this.state !== 0;
  }

  /** Runs on from where the scan stands. After Undecided it can be called again, once there is more text. */
  scanForward(haystack: Haystack): Outcome {
    const { bytes, end } = haystack;
    const { classOfByte } = this.alphabet;
    let { state, position } = this;
    while (position < end) {
      // The inner loop makes no call, so V8 keeps the arrays' addresses and lengths in registers.
      const { table } = this.cache;
      for (; position < end; position++) {
        const characterClass = classOfByte[bytes[position]];
        const next = characterClass === UNCLASSIFIED ? Transition.Unknown : table[state + characterClass];
        if (next <= 0) break;
        state = next;
      }
      if (position === end) break;
      const read = this.alphabet.readAt(bytes, position, end);
      state = this.follow(state, classOf(read), position);
      position += widthOf(read);
      if (state === 0) return this.stopAt(position);
    }
    this.state = state;
    this.position = position;
    return this.reachEnd(haystack);
  }

  /** Runs back from where the scan stands, as far as `floor`. Returns the earliest start of a match, or NOWHERE. */
  scanBackward(haystack: Haystack, floor: number): number {
    const { bytes } = haystack;
    let { state, position } = this;
    while (state !== 0 && position > floor) {
      const read = this.alphabet.readBefore(bytes, position);
      state = this.follow(state, classOf(read), position);
      position -= widthOf(read);
    }
    if (state !== 0) this.follow(state, this.classBefore(haystack, position), position);
    return this.matchEdge;
  }

  private reachEnd(haystack: Haystack): Outcome {
    const { end, final } = haystack;
    const outcome = final ? Outcome.Match : this.outcomeAtFrontier();
    if (outcome === Outcome.Undecided) return outcome;
    if (outcome === Outcome.Match) this.follow(this.state, this.classAt(haystack, end), end);
    return this.stopAt(end);
  }

  /** Every read ends in some state, and working this out takes a step for each of its threads. */
  private outcomeAtFrontier(): Outcome {
    const { cache, state } = this;
    const column = state + this.matchedColumn + 1;
    cache.table[column] ||= this.determinizer.outcomeAtFrontier(cache.keyOf(state)) + 1;
    return cache.table[column] - 1;
  }

  private stopAt(position: number): Outcome {
    this.position = position;
    return this.matchEdge === NOWHERE ? Outcome.None : Outcome.Match;
  }

  /** Takes one transition from `position`. Returns the next state, or 0 if no thread is left. */
  private follow(state: number, characterClass: number, position: number): number {
    const next = this.cache.table[state + characterClass] || this.addTransition(state, characterClass);
    return next > 0 ? next : this.attend(next, position);
  }

  private attend(transition: number, position: number): number {
    const flags = -transition;
    const state = flags >> FLAG_BITS;
    if (flags & Transition.Matched) {
      this.matchEdge = position;
      this.matchedPattern = this.cache.table[state + this.matchedColumn];
    }
    return flags & Transition.Dead ? 0 : state;
  }

  private classBehind(haystack: Haystack, position: number): number {
    return this.options.backward ? this.classAt(haystack, position) : this.classBefore(haystack, position);
  }

  private classBefore({ bytes }: Haystack, position: number): number {
    return position === 0 ? EDGE_CLASS : classOf(this.alphabet.readBefore(bytes, position));
  }

  private classAt({ bytes, end, following }: Haystack, position: number): number {
    return position === end
      ? this.alphabet.classOfCharacter(following)
      : classOf(this.alphabet.readAt(bytes, position, end));
  }

  addStartState(behind: number, start: Start): number {
    const { op, entry } = this.program;
    const threads =
      start === Start.Midway
        ? [...op.keys()].filter((at) => op[at] === Op.Step)
        : [start === Start.Anchored ? entry : RESTART];
    const state = this.stateFor(Int32Array.from([this.determinizer.contextOf(behind), NOWHERE, ...threads]));
    this.startStates[behind * Start.Count + start] = state;
    return state;
  }

  addTransition(from: number, characterClass: number): number {
    const { cache } = this;
    const { generation } = cache;
    const key = this.determinizer.step(cache.keyOf(from), characterClass);
    const state = this.stateFor(key);
    const flags =
      (key[Key.Matched] === NOWHERE ? 0 : Transition.Matched) | (key.length === Key.Threads ? Transition.Dead : 0);
    const transition = flags === 0 ? state : -((state << FLAG_BITS) | flags);
    if (cache.generation === generation) cache.table[from + characterClass] = transition;
    return transition;
  }

  private stateFor(key: ArrayLike<number>): number {
    const { cache } = this;
    const { generation } = cache;
    const state = cache.stateFor(key);
    cache.table[state + this.matchedColumn] = key[Key.Matched];
    if (cache.generation !== generation) this.startStates.fill(Transition.Unknown);
    return state;
  }
}
