// Finds the groups of a regular match by backtracking, and gives up as soon as that stops being cheap.
import type { Program } from '../../program/program.js';
import { type Found, Haystack } from '../../search.js';
import type { GroupFinder } from '../engine.js';
import { Halt, Machine } from './machine.js';

const STEPS_PER_BYTE = 8;
const CHECK_INTERVAL = 1 << 16;
const MAX_WORDS = 1 << 20;

export class BoundedGroupFinder implements GroupFinder {
  private readonly machine: Machine;
  /** The match is decided, so text that has not arrived can be taken as absent. */
  private readonly arrived = new Haystack(new Uint8Array(0));
  private epoch = 0;

  constructor(
    program: Program,
    private readonly found: Found,
  ) {
    this.machine = new Machine(program);
  }

  findGroups(haystack: Haystack, start: number, end: number): boolean {
    const { machine, arrived } = this;
    if (haystack.epoch !== this.epoch) machine.forgetText();
    this.epoch = haystack.epoch;
    arrived.bytes = haystack.bytes;
    arrived.end = haystack.end;

    const budget = machine.program.op.length + STEPS_PER_BYTE * (end - start);
    machine.begin(start);
    machine.requiredEnd = end;
    while (machine.steps < budget && machine.wordsInUse < MAX_WORDS) {
      machine.stepLimit = Math.min(budget, machine.steps + CHECK_INTERVAL);
      const halt = machine.run(arrived);
      if (halt === Halt.Matched) machine.report(this.found);
      if (halt !== Halt.OutOfSteps) return halt === Halt.Matched;
    }
    return false;
  }
}
