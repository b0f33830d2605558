// The instructions of the backtracker that read text. Each gives the position after it, or FAILED or STARVED.
import { codePointOf, decodeAt, decodeBefore, widthOf } from '../../../base/utf8.js';
import { isTrueFor } from '../../ir/assertions.js';
import { oneOf } from '../../ir/ir.js';
import { BackreferenceMode, type Program } from '../../program/program.js';
import { SetTable } from '../../program/set-table.js';
import { type Haystack, UNSET } from '../../search.js';
import { equalIgnoringCase } from '../../unicode/case-folding.js';
import { EDGE } from '../../unicode/char-set.js';

export const FAILED = -1;
/** The answer depends on text that has not arrived. */
export const STARVED = -2;

const outOfText = ({ final }: Haystack): number => (final ? FAILED : STARVED);

export class TextReader {
  /** The program's sets, then the two sets of each assertion. */
  readonly table: SetTable;
  /** For each run, the stretch of members that it last crossed, so that starting inside it again costs nothing. */
  private readonly crossedFrom: Int32Array;
  private readonly crossedTo: Int32Array;

  constructor(private readonly program: Program) {
    const asserted = program.assertions.flatMap(({ before, after }) => [oneOf(before), oneOf(after)]);
    this.table = new SetTable([...program.sets, ...asserted]);
    this.crossedFrom = new Int32Array(program.runs.length);
    this.crossedTo = new Int32Array(program.runs.length).fill(UNSET);
  }

  forgetText(): void {
    for (let run = 0; run < this.crossedTo.length; run++) this.crossedTo[run] = UNSET;
  }

  stepForward(haystack: Haystack, position: number, set: number): number {
    if (position === haystack.end) return outOfText(haystack);
    const width = this.table.widthAt(set, haystack.bytes, position, haystack.end);
    return width === 0 ? FAILED : position + width;
  }

  stepBackward({ bytes }: Haystack, position: number, set: number): number {
    const width = position === 0 ? 0 : this.table.widthBefore(set, bytes, position);
    return width === 0 ? FAILED : position - width;
  }

  /** Takes exactly `count` members. */
  take(haystack: Haystack, from: number, set: number, count: number): number {
    let position = from;
    for (let taken = 0; taken < count && position >= 0; taken++) position = this.stepForward(haystack, position, set);
    return position;
  }

  takeUpTo(haystack: Haystack, from: number, set: number, count: number): number {
    let position = from;
    for (let taken = 0; taken < count; taken++) {
      const next = this.stepForward(haystack, position, set);
      if (next < 0) return next === STARVED ? STARVED : position;
      position = next;
    }
    return position;
  }

  takeAll({ bytes, end, final }: Haystack, from: number, set: number, run: number): number {
    const crossed = from >= this.crossedFrom[run] && from <= this.crossedTo[run];
    const position = this.table.skipMembers(set, bytes, crossed ? this.crossedTo[run] : from, end);
    if (!crossed) this.crossedFrom[run] = from;
    this.crossedTo[run] = position;
    return position === end && !final ? STARVED : position;
  }

  assert({ bytes, end, final }: Haystack, position: number, index: number): number {
    const assertion = this.program.assertions[index];
    const set = this.program.sets.length + 2 * index;
    const inBefore = position === 0 ? assertion.before.has(EDGE) : this.table.widthBefore(set, bytes, position) > 0;
    const inAfter =
      position === end ? assertion.after.has(EDGE) : this.table.widthAt(set + 1, bytes, position, end) > 0;
    const passes = isTrueFor(assertion, inBefore, inAfter);
    if (position === end && !final && passes !== isTrueFor(assertion, inBefore, !inAfter)) return STARVED;
    return passes ? position : FAILED;
  }
}

/** Matches the text from `start` to `end` once more, at `from`. */
export function matchAgain(haystack: Haystack, from: number, start: number, end: number, mode: number): number {
  if (end === UNSET) return FAILED;
  if (mode & BackreferenceMode.Backward) return matchAgainBackward(haystack, from, start, end, mode);
  const { bytes } = haystack;
  let position = from;
  for (let at = start; at < end; ) {
    if (position === haystack.end) return outOfText(haystack);
    if (mode & BackreferenceMode.IgnoreCase) {
      const wanted = decodeAt(bytes, at, end);
      const actual = decodeAt(bytes, position, haystack.end);
      if (!isSameLetter(wanted, actual, bytes[at], bytes[position])) return FAILED;
      at += widthOf(wanted);
      position += widthOf(actual);
    } else if (bytes[at++] !== bytes[position++]) return FAILED;
  }
  return position;
}

function matchAgainBackward({ bytes }: Haystack, from: number, start: number, end: number, mode: number): number {
  let position = from;
  for (let at = end; at > start; ) {
    if (position === 0) return FAILED;
    if (mode & BackreferenceMode.IgnoreCase) {
      const wanted = decodeBefore(bytes, at, start);
      const actual = decodeBefore(bytes, position);
      if (!isSameLetter(wanted, actual, bytes[at - 1], bytes[position - 1])) return FAILED;
      at -= widthOf(wanted);
      position -= widthOf(actual);
    } else if (bytes[--at] !== bytes[--position]) return FAILED;
  }
  return position;
}

/** All invalid bytes decode alike, so those are compared as bytes. */
function isSameLetter(wanted: number, actual: number, wantedByte: number, actualByte: number): boolean {
  if (wanted === actual) return wantedByte === actualByte;
  return equalIgnoringCase(codePointOf(wanted), codePointOf(actual));
}
