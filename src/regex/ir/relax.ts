// Approximates any part of a pattern by a regular one, with no groups or assertions, that matches at least as much.
import { withOtherCases } from '../unicode/case-folding.js';
import { CharSet } from '../unicode/char-set.js';
import { charactersIn, isRun, lengthInCharacters, unitOf } from './facts.js';
import { choice, EMPTY, type Ir, mapParts, nodesOfPattern, oneOf, type Pattern, repeat, sequence } from './ir.js';

/** A larger count is taken as endless, which keeps the result small. */
const MAX_COUNT = 4096;
/** Of an endless run, so many characters are still asked for. */
const MAX_LEAST_RUN = 32;

export function relax(part: Ir, pattern: Pattern): Ir {
  const nodes = nodesOfPattern(pattern);
  const wholeCharacters = unitOf(nodes) === 'character';

  /** Any text as long as the group's. */
  const likeGroup = (index: number, ignoreCase: boolean): Ir => {
    const groups = nodes.filter((ir) => ir.kind === 'capture' && ir.index === index);
    const { min, max } = lengthInCharacters(groups.length > 0 ? choice(groups) : pattern.root);
    const characters = ignoreCase ? withOtherCases(charactersIn(nodes)) : charactersIn(nodes);
    return visit(repeat(oneOf(characters), min, max));
  };

  const visit = (ir: Ir): Ir => {
    switch (ir.kind) {
      case 'set':
        // A byte may be a part of any character, and several may be parts of the same one.
        return wholeCharacters || ir.set.last < 0x80
          ? ir
          : repeat(oneOf(CharSet.ALL.subtract(CharSet.ASCII).union(ir.set)), 0, 1);
      case 'repeat':
        return ir.max > MAX_COUNT
          ? repeat(visit(ir.item), Math.min(ir.min, isRun(ir) ? MAX_LEAST_RUN : 1), Infinity)
          : repeat(visit(ir.item), ir.min, ir.max);
      case 'sequence':
      case 'choice':
        return mapParts(ir, visit);
      case 'capture':
      case 'atomic':
      case 'intersection':
        return visit(ir.item);
      case 'conditional':
        return visit(choice([sequence([ir.condition, ir.yes]), ir.no]));
      case 'backreference':
        return likeGroup(ir.group, ir.ignoreCase);
      case 'call':
        return likeGroup(ir.group, true);
      default:
        return EMPTY;
    }
  };
  return visit(part);
}
