// Lets a pattern that was typed for LF text take CRLF text: each step that takes an LF may take a whole CRLF.
import { CR, LF } from '../../base/utf8.js';
import {
  choice,
  type Ir,
  mapParts,
  nodesOf,
  nodesOfPattern,
  oneOf,
  type Pattern,
  repeat,
  sequence,
} from '../../regex/ir/ir.js';
import { CharSet } from '../../regex/unicode/char-set.js';

const CRLF = sequence([oneOf(CharSet.of(CR)), oneOf(CharSet.of(LF))]);

const takesLfOnly = (ir: Ir): boolean => ir.kind === 'set' && ir.set.has(LF) && !ir.set.has(CR);

/** @param keepsRegular Leave look-ahead at one character as it is, so that an automaton can still run it. */
export function takingCrlf(pattern: Pattern, keepsRegular: boolean): Pattern {
  if (!nodesOfPattern(pattern).some(takesLfOnly)) return pattern;

  const later = (ir: Ir): Ir => {
    if (takesLfOnly(ir)) return choice([CRLF, ir]);
    if (ir.kind === 'look' && ir.behind) return { ...ir, item: first(ir.item) };
    return ir.kind === 'look' && keepsRegular ? ir : mapParts(ir, later);
  };

  /** As the very first thing an LF stays one byte, as it is to tr. */
  const first = (ir: Ir): Ir => {
    switch (ir.kind) {
      case 'set':
        return ir;
      case 'sequence':
        return sequence(ir.items.map((item, index) => (index === 0 ? first(item) : later(item))));
      case 'choice':
      case 'capture':
      case 'atomic':
        return mapParts(ir, first);
      case 'repeat': {
        const { item, min, max, greedy } = ir;
        const isRunOfClass = item.kind === 'set' && item.set.size > 1;
        if (isRunOfClass || !nodesOf(item).some(takesLfOnly)) return ir;
        const rest = repeat(later(item), Math.max(min - 1, 0), max - 1, greedy);
        const rounds = sequence([
          first(item),
          ir.endsOnEmptyRound && rest.kind === 'repeat' ? { ...rest, endsOnEmptyRound: true } : rest,
        ]);
        return min === 0 ? repeat(rounds, 0, 1, greedy) : rounds;
      }
      default:
        return later(ir);
    }
  };

  const subroutines = new Map(Array.from(pattern.subroutines, ([group, body]) => [group, later(body)]));
  return { ...pattern, root: first(pattern.root), subroutines };
}
