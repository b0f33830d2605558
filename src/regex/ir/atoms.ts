// The meaning of anchors, boundaries and the one-letter specials under the flags in force.
import { CR, LF } from '../../base/utf8.js';
import type { AssertionName, SpecialName } from '../syntax/tree.js';
import { CharSet, EDGE } from '../unicode/char-set.js';
import { between, edge, lookAtCharacter } from './assertions.js';
import { shortClass } from './classes.js';
import { type Flags, lineBreaksOf, universeOf } from './flags.js';
import { grapheme } from './grapheme.js';
import { choice, EMPTY, FAIL, type Ir, lookAhead, oneOf, repeat, sequence } from './ir.js';

export function lowerAssertion(name: AssertionName, flags: Flags): Ir {
  const word = () => shortClass('word', flags);
  switch (name) {
    case 'lineStart':
      if (flags.multiline && !flags.lineStartsAtEnd) return lineStartBeforeEnd(lineBreaksOf(flags));
      return edge('before', flags.multiline ? lineBreaksOf(flags) : undefined);
    case 'lineEnd':
      if (flags.pcre && !flags.multiline) return endOfLastLine(flags);
      if (flags.multiline && flags.lineEndsAfterCr)
        return lookAtCharacter('after', lineBreaksOf(flags).union(CharSet.of(EDGE)));
      return edge('after', flags.multiline ? lineBreaksOf(flags) : undefined);
    case 'textStart':
      return edge('before');
    case 'textEnd':
      return edge('after');
    case 'textEndBeforeLineBreaks':
      if (flags.pcre) return endOfLastLine(flags);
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

function lineStartBeforeEnd(lineBreaks: CharSet): Ir {
  const notAtEnd = between(lineBreaks, CharSet.of(EDGE), (afterBreak, atEnd) => !(afterBreak && atEnd));
  return sequence([edge('before', lineBreaks), notAtEnd]);
}

/** At the end of the input, or before one line break that ends it. */
function endOfLastLine(flags: Flags): Ir {
  const crlf = flags.crlf ? [sequence([oneOf(CharSet.of(CR)), oneOf(CharSet.of(LF))])] : [];
  const lineBreak = choice([...crlf, oneOf(lineBreaksOf(flags))]);
  return sequence([edge('after', lineBreaksOf(flags)), lookAhead(sequence([repeat(lineBreak, 0, 1), edge('after')]))]);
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
    case 'skip':
      return { kind: 'skip' };
    case 'skipOnFailure':
      return choice([EMPTY, { kind: 'skip' }]);
  }
}

/** A lone `\r` counts only where no `\n` follows, which makes CRLF indivisible with no need to backtrack. */
function anyLineBreak({ unicode }: Flags): Ir {
  const [cr, lf] = [CharSet.of(CR), CharSet.of(LF)];
  const others = CharSet.of(LF, 0x0b, 0x0c, ...(unicode ? [0x85, 0x2028, 0x2029] : []));
  return choice([sequence([oneOf(cr), choice([oneOf(lf), lookAtCharacter('after', lf, true)])]), oneOf(others)]);
}
