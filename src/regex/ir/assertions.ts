// Builds and evaluates tests of the characters around a position.
import { CR, LF } from '../../base/utf8.js';
import { CharSet, EDGE } from '../unicode/char-set.js';
import { type AssertionIr, type Ir, sequence } from './ir.js';

export type Side = 'before' | 'after';

const truthBit = (inBefore: boolean, inAfter: boolean): number => 1 << ((inBefore ? 2 : 0) + (inAfter ? 1 : 0));

export function between(
  before: CharSet,
  after: CharSet,
  test: (inBefore: boolean, inAfter: boolean) => boolean,
): AssertionIr {
  let truth = 0;
  for (const inBefore of [false, true]) {
    for (const inAfter of [false, true]) if (test(inBefore, inAfter)) truth |= truthBit(inBefore, inAfter);
  }
  return { kind: 'assertion', before, after, truth };
}

/** The character on one side is in `set`, or if negated is not. */
export function lookAtCharacter(side: Side, set: CharSet, negated = false): AssertionIr {
  return side === 'before'
    ? between(set, CharSet.EMPTY, (inBefore) => inBefore !== negated)
    : between(CharSet.EMPTY, set, (_, inAfter) => inAfter !== negated);
}

/** A line or, with no `lineBreaks`, the input ends on that side. The middle of a CRLF is no such place. */
export function edge(side: Side, lineBreaks = CharSet.EMPTY): Ir {
  const atEdge = lookAtCharacter(side, lineBreaks.union(CharSet.of(EDGE)));
  if (!lineBreaks.has(CR) || !lineBreaks.has(LF)) return atEdge;
  return sequence([atEdge, between(CharSet.of(CR), CharSet.of(LF), (afterCr, beforeLf) => !(afterCr && beforeLf))]);
}

export function isTrueFor({ truth }: AssertionIr, inBefore: boolean, inAfter: boolean): boolean {
  return (truth & truthBit(inBefore, inAfter)) !== 0;
}

export function holds(assertion: AssertionIr, before: number, after: number): boolean {
  return isTrueFor(assertion, assertion.before.has(before), assertion.after.has(after));
}

/** Whether the assertion holds whatever comes next, or undefined if that matters. */
export function holdsAtFrontier(assertion: AssertionIr, before: number): boolean | undefined {
  const inBefore = assertion.before.has(before);
  const ifOutside = isTrueFor(assertion, inBefore, false);
  return ifOutside === isTrueFor(assertion, inBefore, true) ? ifOutside : undefined;
}

/** The characters of which one must stand on `side`, unless the input ends there. Undefined if there is no such list. */
export function requiredOn(side: Side, assertion: AssertionIr): CharSet | undefined {
  const allowsOthers = [false, true].some((other) =>
    side === 'before' ? isTrueFor(assertion, false, other) : isTrueFor(assertion, other, false),
  );
  return allowsOthers ? undefined : assertion[side].intersect(CharSet.ALL);
}
