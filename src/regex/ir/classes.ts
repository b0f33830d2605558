// Works out which characters a literal or class matches under the flags in force.
import { PatternError, type Span } from '../../base/errors.js';
import { MAX_CODE_POINT } from '../../base/utf8.js';
import type { Bracket, ClassItem, Literal, Property } from '../syntax/tree.js';
import { withOtherAsciiCases, withOtherCases } from '../unicode/case-folding.js';
import { CharSet } from '../unicode/char-set.js';
import { type PerlClassName, perlClass, posixClass } from '../unicode/named-classes.js';
import { findPcreProperty, pcreClass } from '../unicode/pcre-classes.js';
import { findProperty } from '../unicode/properties.js';
import { type Flags, lineBreaksOf, universeOf } from './flags.js';
import { oneOf, type SetIr } from './ir.js';

const OPERATIONS = { '&&': 'intersect', '--': 'subtract', '~~': 'symmetricDifference' } as const;

const isUcp = ({ pcre, unicode }: Flags): boolean => pcre && unicode;

/** What `\w` or one of its kin matches. */
export function shortClass(name: PerlClassName, flags: Flags): CharSet {
  return isUcp(flags) ? pcreClass(name) : perlClass(name, flags.unicode);
}

export class ClassLowering {
  constructor(
    private readonly source: string,
    private readonly flags: Flags,
  ) {}

  lower(item: ClassItem): SetIr {
    const { flags } = this;
    if (item.kind === 'literal') {
      return oneOf(this.fold(CharSet.of(item.codePoint)), !flags.unicode && item.byteEscape === true);
    }
    const set = this.evaluate(item);
    const coversEverything = item.kind === 'bracket' && set.bounds[0] === 0 && set.bounds[1] > this.lastCharacter;
    if (!flags.classesStopAtLines || coversEverything) return oneOf(set, !flags.unicode);
    const matchedBreaks = CharSet.of(
      ...lineBreaksOf(flags)
        .members()
        .filter((lineBreak) => set.has(lineBreak)),
    );
    return oneOf(set.subtract(matchedBreaks.subtract(spelledIn(item, false))), !flags.unicode);
  }

  private get lastCharacter(): number {
    return Math.min(universeOf(this.flags).last, MAX_CODE_POINT);
  }

  /** Case is folded before negation, so that `(?i)[^a]` excludes `A`. PCRE does not fold properties. */
  private evaluate(item: ClassItem): CharSet {
    switch (item.kind) {
      case 'literal':
        return this.fold(CharSet.of(this.memberOf(item)));
      case 'range':
        return this.fold(CharSet.range(this.memberOf(item.first), this.memberOf(item.last)));
      case 'perlClass':
        return this.negateIf(item.negated, shortClass(item.name, this.flags));
      case 'posixClass':
        return this.negateIf(item.negated, isUcp(this.flags) ? pcreClass(item.name) : this.fold(posixClass(item.name)));
      case 'property':
        return this.negateIf(item.negated, this.flags.pcre ? this.property(item) : this.fold(this.property(item)));
      case 'bracket':
        return this.negateIf(item.negated, this.bracket(item));
    }
  }

  private bracket({ items, operations }: Bracket): CharSet {
    const union = (members: readonly ClassItem[]) => CharSet.union(members.map((member) => this.evaluate(member)));
    return operations.reduce((set, { operator, items }) => set[OPERATIONS[operator]](union(items)), union(items));
  }

  private memberOf({ codePoint, byteEscape, span }: Literal): number {
    if (this.flags.unicode || codePoint < 0x80 || byteEscape) return codePoint;
    throw this.error('under (?-u) a bracket holds bytes; write them as \\xHH', span);
  }

  private property({ name, span }: Property): CharSet {
    if (!this.flags.unicode) throw this.error('a Unicode property cannot be used under (?-u)', span);
    const set = this.flags.pcre ? findPcreProperty(name) : findProperty(name);
    if (!set) throw this.error(`unknown Unicode property ${name}`, span);
    return set;
  }

  private fold(set: CharSet): CharSet {
    if (!this.flags.ignoreCase) return set;
    return this.flags.unicode ? withOtherCases(set) : withOtherAsciiCases(set);
  }

  private negateIf(negated: boolean, set: CharSet): CharSet {
    return negated ? universeOf(this.flags).subtract(set) : set;
  }

  private error(message: string, span: Span): PatternError {
    return new PatternError('syntax', message, this.source, span);
  }
}

/** The characters that a class lists as wanted, one by one or in ranges. */
function spelledIn(item: ClassItem, negated: boolean): CharSet {
  if (item.kind === 'bracket') {
    const members = [item, ...item.operations.filter(({ operator }) => operator !== '--')].flatMap(
      ({ items }) => items,
    );
    return CharSet.union(members.map((member) => spelledIn(member, negated !== item.negated)));
  }
  if (negated) return CharSet.EMPTY;
  if (item.kind === 'range') return CharSet.range(item.first.codePoint, item.last.codePoint);
  return item.kind === 'literal' ? CharSet.of(item.codePoint) : CharSet.EMPTY;
}
