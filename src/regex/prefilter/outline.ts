// Lays a pattern out as a flat list of what must stand in the text, including what it only looks at.
import { requiredOn } from '../ir/assertions.js';
import { lengthInBytes } from '../ir/facts.js';
import { type Ir, oneOf, repeat } from '../ir/ir.js';

export interface Outline {
  /** What must stand just before the match, unless the input starts there. */
  readonly before: readonly Ir[];
  /** The match, and then what must follow it unless the input ends there. */
  readonly items: readonly Ir[];
}

/** Splits a pattern that is a choice at its top, so that each branch can be anchored on its own rarest part. */
export function branchesOf(ir: Ir): readonly Ir[] {
  if (ir.kind === 'capture') return branchesOf(ir.item);
  return ir.kind === 'choice' ? ir.items.flatMap(branchesOf) : [ir];
}

export function outlineOf(ir: Ir): Outline {
  const parts = flatten(ir);
  const consuming = parts.map((part) => lengthInBytes(part).max > 0);
  const first = consuming.includes(true) ? consuming.indexOf(true) : parts.length;
  const before = parts.slice(0, first).map(lookedAtBefore).find(isNotEmpty) ?? [];
  const after =
    parts
      .slice(consuming.lastIndexOf(true) + 1)
      .map(lookedAtAfter)
      .find(isNotEmpty) ?? [];
  return { before, items: [...parts.filter((_, index) => consuming[index]), ...after] };
}

const isNotEmpty = (items: readonly Ir[]): boolean => items.length > 0;

function flatten(ir: Ir): Ir[] {
  switch (ir.kind) {
    case 'sequence':
      return ir.items.flatMap(flatten);
    case 'capture':
    case 'atomic':
      return flatten(ir.item);
    case 'repeat': {
      if (ir.min === 0) return [ir];
      // One round is certain. A class's last is the useful one, since it is next to what follows.
      const otherRounds = repeat(ir.item, ir.min - 1, ir.max - 1);
      return ir.item.kind === 'set' ? [otherRounds, ir.item] : [...flatten(ir.item), otherRounds];
    }
    default:
      return [ir];
  }
}

function lookedAtBefore(ir: Ir): Ir[] {
  const required = ir.kind === 'assertion' && requiredOn('before', ir);
  if (required) return [oneOf(required)];
  if (ir.kind !== 'look' || !ir.behind || ir.negated) return [];
  const parts = flatten(ir.item);
  return parts.slice(parts.findLastIndex((part) => lengthInBytes(part).max === Infinity) + 1);
}

function lookedAtAfter(ir: Ir): Ir[] {
  const required = ir.kind === 'assertion' && requiredOn('after', ir);
  if (required) return required.isEmpty ? [] : [oneOf(required)];
  return ir.kind === 'look' && !ir.behind && !ir.negated ? flatten(ir.item) : [];
}
