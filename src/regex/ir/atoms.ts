// The meaning of anchors, boundaries and the one-letter specials under the flags in force.
import { CR, LF } from '../../base/utf8.js';
import type { AssertionName, SpecialName } from '../syntax/tree.js';
import { CharSet, EDGE } from '../unicode/char-set.js';
import { perlClass } from '../unicode/named-classes.js';
import { between, edge, lookAtCharacter } from './assertions.js';
import { type Flags, lineBreaksOf, universeOf } from './flags.js';
import { grapheme } from './grapheme.js';
import { choice, FAIL, type Ir, lookAhead, oneOf, repeat, sequence } from './ir.js';

export function lowerAssertion(name: AssertionName, flags: Flags): Ir {
  const word = () => perlClass('word', flags.unicode);
  switch (name) {
    case 'lineStart':
      return edge('before', flags.multiline ? lineBreaksOf(flags) : undefined);
    case 'lineEnd':
      if (flags.multiline && flags.lineEndsAfterCr)
        return lookAtCharacter('after', lineBreaksOf(flags).union(CharSet.of(EDGE)));
      return edge('after', flags.multiline ? lineBreaksOf(flags) : undefined);
    case 'textStart':
      return edge('before');
    case 'textEnd':
      return edge('after');
    case 'textEndBeforeLineBreaks':
      return lookAhead(sequence([repeat(oneOf(lineBreaksOf(flags)), 0, Infinity), edge('after')]));
    case 'previousMatchEnd':
      return { kind: 'previousMatchEnd' };
    case 'wordBoundary':
      return between(word(), word(), (before, after) => before !== after);
    case 'notWordBoundary':
      return between(word(), word(), (before, after) => before === after);
    case 'wordStart':
      return between(word(), word(), (before, after) => !before && after);
    case 'wordEnd':
      return between(word(), word(), (before, after) => before && !after);
    case 'wordStartHalf':
      return lookAtCharacter('before', word(), true);
    case 'wordEndHalf':
      return lookAtCharacter('after', word(), true);
  }
}

export function lowerSpecial(name: SpecialName, flags: Flags): Ir {
  switch (name) {
    case 'dot':
      return lowerSpecial(flags.dotAll ? 'anyCharacter' : 'notLineBreak', flags);
    case 'anyCharacter':
      return oneOf(universeOf(flags), !flags.unicode);
    case 'notLineBreak':
      return oneOf(universeOf(flags).subtract(lineBreaksOf(flags)), !flags.unicode);
    case 'lineBreak':
      return anyLineBreak(flags);
    case 'grapheme':
      return grapheme(flags.classesStopAtLines ? lineBreaksOf(flags) : CharSet.EMPTY);
    case 'keepOut':
      return { kind: 'keepOut' };
    case 'fail':
      return FAIL;
  }
}

/** A lone `\r` counts only where no `\n` follows, which makes CRLF indivisible with no need to backtrack. */
function anyLineBreak({ unicode }: Flags): Ir {
  const [cr, lf] = [CharSet.of(CR), CharSet.of(LF)];
  const others = CharSet.of(LF, 0x0b, 0x0c, ...(unicode ? [0x85, 0x2028, 0x2029] : []));
  return choice([sequence([oneOf(cr), choice([oneOf(lf), lookAtCharacter('after', lf, true)])]), oneOf(others)]);
}
