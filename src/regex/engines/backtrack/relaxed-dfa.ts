// Rules out starts for the backtracker with a DFA that matches at least as much: the pattern with its fancy parts relaxed.
// So a line that lacks a required literal, or any other regular part, is given up after one pass.
import { PatternError } from '../../../base/errors.js';
import { isRegular, unitOf } from '../../ir/facts.js';
import { type Ir, mapParts, nodesOfPattern, type Pattern, patternOf, sequence } from '../../ir/ir.js';
import { relax } from '../../ir/relax.js';
import { NOWHERE } from '../../program/program.js';
import { RegularCompiler } from '../../program/regular-compiler.js';
import { Found, type Haystack, Outcome } from '../../search.js';
import { DfaEngine } from '../dfa/dfa-engine.js';

const SIZE_LIMIT = 1 << 20;
/** With these, a failed attempt has no effect on the search, so it may be left out. */
const RELAXABLE = new Set<Ir['kind']>([
  'repeat',
  'look',
  'atomic',
  'backreference',
  'call',
  'groupIsSet',
  'conditional',
  'intersection',
  'keepOut',
  'previousMatchEnd',
]);

export class RelaxedDfa {
  /** The backtracker's steps. The DFA reads only while it has read fewer bytes, so it cannot change the order of the time. */
  private earned = 0;
  private epoch = 0;
  private passed = NOWHERE;
  private rejected = NOWHERE;

  constructor(private readonly dfa: DfaEngine) {}

  /** Whether the attempt at `start`, which has taken `steps` more, is sure to fail. */
  rejects(haystack: Haystack, start: number, steps: number): boolean {
    if (haystack.epoch !== this.epoch) this.passed = this.rejected = NOWHERE;
    this.epoch = haystack.epoch;
    this.earned += steps;
    if (start === this.passed || this.dfa.bytesRead > this.earned) return false;
    const outcome = this.dfa.attempt(haystack, start);
    if (outcome === Outcome.Match) this.passed = start;
    if (outcome === Outcome.None) this.rejected = start;
    return outcome === Outcome.None;
  }

  retryFrom(haystack: Haystack, start: number): number {
    const wasRejected = start === this.rejected && haystack.epoch === this.epoch;
    return wasRejected ? this.dfa.retryFrom(haystack, start, start) : start + 1;
  }
}

/** Undefined if the patterns cannot be relaxed, or are too large then. */
export function relaxedDfaFor(patterns: readonly Pattern[], cacheCapacity: number): RelaxedDfa | undefined {
  const nodes = patterns.flatMap(nodesOfPattern);
  if (unitOf(nodes) !== 'character' || !nodes.every((ir) => isRegular(ir) || RELAXABLE.has(ir.kind))) return undefined;
  const relaxed = patterns.map((pattern) => patternOf(lazily(relax(consumingLookAhead(pattern.root), pattern))));
  const compile = (backward: boolean, sizeLimit: number) =>
    new RegularCompiler(relaxed, { sizeLimit, captures: false, backward }).build();
  try {
    const programs = { forward: compile(false, SIZE_LIMIT), backward: () => compile(true, Infinity) };
    const parts = { ...programs, groupFinders: [], longest: false, stepsByByte: false, cacheCapacity };
    return new RelaxedDfa(new DfaEngine(parts, new Found(1)));
  } catch (error) {
    if (error instanceof PatternError) return undefined;
    throw error;
  }
}

/** Only a match's start matters here, so a look-ahead at its end may as well be a part of it. */
function consumingLookAhead(ir: Ir): Ir {
  if (ir.kind === 'look' && !ir.behind && !ir.negated) return consumingLookAhead(ir.item);
  if (ir.kind === 'sequence')
    return sequence([...ir.items.slice(0, -1), ...ir.items.slice(-1).map(consumingLookAhead)]);
  return ir.kind === 'choice' || ir.kind === 'capture' ? mapParts(ir, consumingLookAhead) : ir;
}

/** Any match will do, and lazy repeats find one soonest. */
function lazily(ir: Ir): Ir {
  return mapParts(ir.kind === 'repeat' ? { ...ir, greedy: false } : ir, lazily);
}
