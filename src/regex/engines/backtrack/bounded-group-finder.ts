// Finds the groups of a regular match by backtracking, and gives up as soon as that stops being cheap.
import type { Program } from '../../program/program.js';
import { type Found, Haystack } from '../../search.js';
import type { GroupFinder } from '../engine.js';
import { Backtracker, Halt } from './backtracker.js';

const STEPS_PER_BYTE = 8;
const CHECK_INTERVAL = 1 << 16;
const MAX_WORDS = 1 << 20;

export class BoundedGroupFinder implements GroupFinder {
  private readonly backtracker: Backtracker;
  /** The match is decided, so text that has not arrived can be taken as absent. */
  private readonly arrived = new Haystack(new Uint8Array(0));
  private epoch = 0;

  constructor(
    program: Program,
    private readonly found: Found,
  ) {
    this.backtracker = new Backtracker(program);
  }

  findGroups(haystack: Haystack, start: number, end: number): boolean {
    const { backtracker, arrived } = this;
    if (haystack.epoch !== this.epoch) backtracker.forgetText();
    this.epoch = haystack.epoch;
    arrived.bytes = haystack.bytes;
    arrived.end = haystack.end;

    const budget = backtracker.program.op.length + STEPS_PER_BYTE * (end - start);
    backtracker.begin(start);
    backtracker.requiredEnd = end;
    while (backtracker.steps < budget && backtracker.wordsInUse < MAX_WORDS) {
      backtracker.stepLimit = Math.min(budget, backtracker.steps + CHECK_INTERVAL);
      const halt = backtracker.run(arrived);
      if (halt === Halt.Matched) backtracker.report(this.found);
      if (halt !== Halt.OutOfSteps) return halt === Halt.Matched;
    }
    return false;
  }
}
