// The mark is kept out of the text unless some pattern spells it. Then it is text, and all others must look past it.
import { INVALID } from '../../base/utf8.js';
import { between, edge, isTrueFor } from '../../regex/ir/assertions.js';
import { choice, type Ir, mapParts, oneOf, type Pattern, sequence } from '../../regex/ir/ir.js';
import { CharSet, EDGE } from '../../regex/unicode/char-set.js';

export const BYTE_ORDER_MARK = 0xfeff;

const MARK = CharSet.of(BYTE_ORDER_MARK);
const NOT_BEFORE_MARK = between(CharSet.of(EDGE), MARK, (atStart, beforeMark) => !(atStart && beforeMark));
const AFTER_MARK: Ir = { kind: 'look', behind: true, negated: false, item: sequence([edge('before'), oneOf(MARK)]) };

const isStartAnchor = (ir: Ir): boolean =>
  ir.kind === 'assertion' && ir.before.has(EDGE) && ir.after.isEmpty && isTrueFor(ir, true, false);

function rewrite(ir: Ir): Ir {
  // Only `.` and negated classes take invalid bytes, and they spell nothing.
  if (ir.kind === 'set' && ir.set.has(INVALID)) return sequence([NOT_BEFORE_MARK, ir]);
  return isStartAnchor(ir) ? choice([ir, AFTER_MARK]) : mapParts(ir, rewrite);
}

export function lookingPastMark(pattern: Pattern): Pattern {
  const root = rewrite(pattern.root);
  return { ...pattern, root: pattern.spellsMark ? root : sequence([NOT_BEFORE_MARK, root]) };
}
