// The backtracker's registers and subroutine frames, with a trail that can undo every change to them.
import { grown } from '../../../base/typed-arrays.js';
import type { Program } from '../../program/program.js';
import { UNSET } from '../../search.js';

/** A frame holds these, then the caller's scratch registers. */
const enum Frame {
  ReturnTo,
  Caller,
  Scratch,
}

export class Registers {
  readonly values: Int32Array;
  /** Pass this to `undoTo` to get back the registers as they are now. */
  trailLength = 0;
  private trail: Int32Array = new Int32Array(64);
  /** Frames outlive their calls, because backtracking may go back into a call that has returned. */
  private frames: Int32Array = new Int32Array(0);
  private readonly currentFrame: number;
  private readonly framesUsed: number;
  private readonly seen: Uint8Array;

  constructor(private readonly program: Program) {
    this.currentFrame = program.registerCount;
    this.framesUsed = program.registerCount + 1;
    this.values = new Int32Array(program.registerCount + 2).fill(UNSET);
    this.values[this.framesUsed] = 0;
    this.seen = new Uint8Array(this.values.length);
  }

  get wordsInUse(): number {
    return this.trailLength + this.values[this.framesUsed];
  }

  set(register: number, value: number): void {
    const at = this.trailLength;
    if (at === this.trail.length) this.trail = grown(this.trail, at + 2);
    this.trail[at] = register;
    this.trail[at + 1] = this.values[register];
    this.trailLength = at + 2;
    this.values[register] = value;
  }

  undoTo(trailLength: number): void {
    const { trail, values } = this;
    for (let at = this.trailLength - 2; at >= trailLength; at -= 2) values[trail[at]] = trail[at + 1];
    this.trailLength = trailLength;
  }

  /** No choice was made after `from`, so of the changes since then only each register's first can need undoing. */
  condense(from: number): void {
    const { trail, values } = this;
    if (this.trailLength - from < 4 * values.length) return;
    const seen = this.seen.fill(0);
    let kept = from;
    for (let at = from; at < this.trailLength; at += 2) {
      if (seen[trail[at]]) continue;
      seen[trail[at]] = 1;
      trail[kept++] = trail[at];
      trail[kept++] = trail[at + 1];
    }
    this.trailLength = kept;
  }

  /** The registers from `firstSaved` on are the caller's own. Those before keep what the subroutine captures. */
  enterCall(returnTo: number, firstSaved: number): void {
    const { registerCount } = this.program;
    const frame = this.values[this.framesUsed];
    const end = frame + Frame.Scratch + registerCount - firstSaved;
    if (end > this.frames.length) this.frames = grown(this.frames, end);
    this.frames[frame + Frame.ReturnTo] = returnTo;
    this.frames[frame + Frame.Caller] = this.values[this.currentFrame];
    for (let register = firstSaved; register < registerCount; register++) {
      this.frames[frame + Frame.Scratch + register - firstSaved] = this.values[register];
    }
    this.set(this.currentFrame, frame);
    this.set(this.framesUsed, end);
  }

  /** Returns where the caller goes on. */
  leaveCall(firstSaved: number): number {
    const { registerCount } = this.program;
    const frame = this.values[this.currentFrame];
    for (let register = firstSaved; register < registerCount; register++) {
      const saved = this.frames[frame + Frame.Scratch + register - firstSaved];
      if (saved !== this.values[register]) this.set(register, saved);
    }
    this.set(this.currentFrame, this.frames[frame + Frame.Caller]);
    return this.frames[frame + Frame.ReturnTo];
  }
}
