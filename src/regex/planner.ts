// Chooses, for a list of patterns, the cheapest engine that can run them.
import { lazy } from '../base/lazy.js';
import { BacktrackEngine } from './engines/backtrack/backtrack-engine.js';
import { BoundedGroupFinder } from './engines/backtrack/bounded-group-finder.js';
import { DfaEngine } from './engines/dfa/dfa-engine.js';
import type { Engine, GroupFinder } from './engines/engine.js';
import { generateAttempt } from './engines/generated/generate.js';
import { GeneratedFirst } from './engines/generated/generated-first.js';
import { PikeVm } from './engines/pike-vm.js';
import { groupsReadBy, isEmptyLoop, isRegular, isUnboundedRun, unitOf } from './ir/facts.js';
import { EMPTY, type Ir, nodesOfPattern, type Pattern, patternOf } from './ir/ir.js';
import { simplifyLookAround } from './ir/simplify-look-around.js';
import { LookBehindContext } from './look-behind-context.js';
import { StartFinder } from './prefilter/start-finder.js';
import { BacktrackCompiler } from './program/backtrack-compiler.js';
import { keepsEveryRun } from './program/possessive-runs.js';
import { INSTRUCTION_BYTES, type Program } from './program/program.js';
import { type CompileOptions, checkSize, countGroups, RegularCompiler } from './program/regular-compiler.js';
import { Found } from './search.js';
import { Searcher } from './searcher.js';

const DEFAULT_SIZE_LIMIT = 10 * 2 ** 20;
const DEFAULT_BACKTRACK_LIMIT = 10_000_000;
const DEFAULT_CACHE_CAPACITY = 8 * 2 ** 20;
/** A state's offset must fit a transition, beside its flags. */
const MAX_CACHE_CAPACITY = 2 ** 30;

export interface EngineOptions {
  /** Of the matches that start leftmost: the one that the pattern prefers (the default), or the longest, as in POSIX. */
  readonly matchKind?: 'leftmost-first' | 'leftmost-longest';
  /** The most bytes that the compiled pattern may take. 10 MiB by default. */
  readonly sizeLimit?: number;
  /** The most steps that one match attempt may backtrack. Ten million by default. */
  readonly backtrackLimit?: number;
  /** The most bytes that each DFA may keep for its states. 8 MiB by default. */
  readonly cacheCapacity?: number;
}

/** Makes the automata match more than their patterns say, as fuzzy matching does. */
export interface Approximation {
  approximate(program: Program, checkSize: (instructions: number) => void): Program;
  /** A match can still start only where one of the patterns' own could. */
  readonly keepsStarts: boolean;
}

export interface PlanOptions extends EngineOptions {
  readonly approximation?: Approximation;
  /** Whether the spans of groups are wanted. */
  readonly captures: boolean;
  /** Try a match at every byte, even if the pattern has only ASCII in it. */
  readonly bytewise?: boolean;
  /** How many attempts come before code is generated. */
  readonly generateAfter?: number;
}

export type EngineName = 'dfa' | 'memoized-backtracker' | 'backtracker';

export interface Plan {
  readonly engine: EngineName;
  /** In bytes. */
  readonly programSize: number;
  readonly matcher: Searcher;
}

export function cacheCapacityOf({ cacheCapacity = DEFAULT_CACHE_CAPACITY }: EngineOptions): number {
  return Math.min(cacheCapacity, MAX_CACHE_CAPACITY);
}

/** Where several patterns match at the same place, the first in the list wins. */
export function plan(given: readonly Pattern[], options: PlanOptions): Plan {
  const patterns = given.map(simplifyLookAround);
  const planner = new Planner(patterns, options);
  return planner.planWith(planner.cheapestEngine());
}

export class Planner {
  private readonly nodes: readonly Ir[];
  private readonly found: Found;
  private readonly stepsByByte: boolean;
  private readonly longest: boolean;

  constructor(
    private readonly patterns: readonly Pattern[],
    private readonly options: PlanOptions,
  ) {
    this.nodes = patterns.flatMap(nodesOfPattern);
    this.found = new Found(options.captures ? countGroups(patterns) : 1);
    this.stepsByByte = options.bytewise || unitOf(this.nodes) !== 'character';
    this.longest = options.matchKind === 'leftmost-longest';
  }

  cheapestEngine(): EngineName {
    // A DFA steps by one unit, so it cannot mix bytes with characters.
    if (this.nodes.every(isRegular) && unitOf(this.nodes) !== 'mixed') return 'dfa';
    // Where groups are read, a position alone does not say how a path will end.
    const memoizable = this.patterns.some((pattern) => groupsReadBy(nodesOfPattern(pattern)).size === 0);
    return memoizable ? 'memoized-backtracker' : 'backtracker';
  }

  planWith(name: EngineName): Plan {
    const { patterns, options, found, stepsByByte } = this;
    const sizeLimit = options.sizeLimit ?? DEFAULT_SIZE_LIMIT;
    // Compiling the largest program now means that a pattern is never refused in the middle of a run.
    const program =
      name === 'dfa'
        ? this.regularProgram({ sizeLimit, captures: false })
        : this.backtrackProgram(name === 'memoized-backtracker', sizeLimit);
    const engine = this.accelerated(
      name === 'dfa' ? this.dfaEngine(program) : this.backtrackEngine(program, name),
      name,
    );
    const context = lazy(() => new LookBehindContext(patterns));
    const starts = new StartFinder(
      options.approximation?.keepsStarts === false ? [patternOf(EMPTY)] : patterns,
      stepsByByte,
    );
    const matcher = new Searcher(starts, engine, context, found, stepsByByte);
    return { engine: name, programSize: program.op.length * INSTRUCTION_BYTES, matcher };
  }

  /** Generated code beats the backtracker, and beats the DFA where that needs a second pass for the groups. */
  private accelerated(engine: Engine, name: EngineName): Engine {
    const { nodes, found } = this;
    const isSureGain = name !== 'dfa' || found.slots.length > 2;
    if (this.longest || !(isSureGain || this.hasRunsAndNoChoices())) return engine;
    if (name === 'dfa' && nodes.some(isEmptyLoop)) return engine;
    const generate = lazy(() => {
      const program = this.backtrackProgram(false);
      return isSureGain || keepsEveryRun(program) ? generateAttempt(program, found) : undefined;
    });
    return new GeneratedFirst(engine, generate, this.options.generateAfter);
  }

  /** On such a pattern generated code beats even a lone DFA, provided that no run gives characters back. */
  private hasRunsAndNoChoices(): boolean {
    const { patterns, nodes } = this;
    return patterns.length === 1 && nodes.some(isUnboundedRun) && !nodes.some(({ kind }) => kind === 'choice');
  }

  private dfaEngine(forward: Program): Engine {
    const { longest, stepsByByte } = this;
    const backward = () => this.regularProgram({ sizeLimit: Infinity, captures: false, backward: true });
    const cacheCapacity = cacheCapacityOf(this.options);
    const groupFinders = this.found.slots.length > 2 ? this.groupFinders() : [];
    return new DfaEngine({ forward, backward, groupFinders, longest, stepsByByte, cacheCapacity }, this.found);
  }

  private groupFinders(): (() => GroupFinder)[] {
    const { found, stepsByByte } = this;
    const withGroups = () => this.regularProgram({ sizeLimit: Infinity, captures: true });
    const pikeVm = lazy(() => new PikeVm(withGroups(), stepsByByte, found));
    // The backtracker would end such a loop on another round than the DFA did, and it knows of no approximation.
    if (this.nodes.some(isEmptyLoop) || this.options.approximation) return [pikeVm];
    return [lazy(() => new BoundedGroupFinder(this.backtrackProgram(false), found)), pikeVm];
  }

  private backtrackEngine(program: Program, name: EngineName): Engine {
    const memoized = name === 'memoized-backtracker' ? program : undefined;
    const plain = memoized ? this.backtrackProgram(false) : program;
    const backtrackLimit = this.options.backtrackLimit ?? DEFAULT_BACKTRACK_LIMIT;
    return new BacktrackEngine({ plain, memoized, longest: this.longest, backtrackLimit }, this.found);
  }

  private regularProgram(options: CompileOptions): Program {
    const { patterns } = this;
    const program = new RegularCompiler(patterns, options).build();
    return (
      this.options.approximation?.approximate(program, (count) => checkSize(count, options.sizeLimit, patterns[0])) ??
      program
    );
  }

  private backtrackProgram(memoize: boolean, sizeLimit = Infinity): Program {
    return new BacktrackCompiler(this.patterns, { sizeLimit, captures: this.options.captures, memoize }).build();
  }
}
