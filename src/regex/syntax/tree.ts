// The syntax tree: what a pattern says, before flags and Unicode tables give it a meaning.
import type { Span } from '../../base/errors.js';
import type { PerlClassName, PosixClassName } from '../unicode/named-classes.js';

export type AssertionName =
  | 'lineStart'
  | 'lineEnd'
  | 'textStart'
  | 'textEnd'
  | 'textEndBeforeLineBreaks'
  | 'previousMatchEnd'
  | 'wordBoundary'
  | 'notWordBoundary'
  | 'wordStart'
  | 'wordEnd'
  | 'wordStartHalf'
  | 'wordEndHalf';

export type SpecialName =
  'dot' | 'anyCharacter' | 'notLineBreak' | 'lineBreak' | 'grapheme' | 'keepOut' | 'fail' | 'skip' | 'skipOnFailure';

/** A capture group's number or name. */
export type GroupReference = number | string;

interface Spanned {
  readonly span: Span;
}

export interface Literal extends Spanned {
  readonly kind: 'literal';
  readonly codePoint: number;
  /** Written as `\xHH` or in octal, so that under `(?-u)` it means a byte. */
  readonly byteEscape?: true;
}

export interface PerlClass extends Spanned {
  readonly kind: 'perlClass';
  readonly name: PerlClassName;
  readonly negated: boolean;
}

export interface PosixClass extends Spanned {
  readonly kind: 'posixClass';
  readonly name: PosixClassName;
  readonly negated: boolean;
}

export interface Property extends Spanned {
  readonly kind: 'property';
  readonly name: string;
  readonly negated: boolean;
}

export interface ClassRange extends Spanned {
  readonly kind: 'range';
  readonly first: Literal;
  readonly last: Literal;
}

export type ClassOperator = '&&' | '--' | '~~';

/** The union of `items`, then each of `operations` applied in turn. */
export interface Bracket extends Spanned {
  readonly kind: 'bracket';
  readonly negated: boolean;
  readonly items: readonly ClassItem[];
  readonly operations: readonly { readonly operator: ClassOperator; readonly items: readonly ClassItem[] }[];
}

export type ClassItem = Literal | ClassRange | PerlClass | PosixClass | Property | Bracket;

export interface Repeat extends Spanned {
  readonly kind: 'repeat';
  readonly item: SyntaxNode;
  readonly min: number;
  /** `Infinity` if there is no bound. */
  readonly max: number;
  readonly mode: 'greedy' | 'lazy' | 'possessive';
}

export interface Capture extends Spanned {
  readonly kind: 'capture';
  readonly index: number;
  readonly name?: string;
  readonly item: SyntaxNode;
}

/** The letters of the flags to turn on, and to turn off. */
export interface FlagChange {
  readonly on: string;
  readonly off: string;
}

export interface Look extends Spanned {
  readonly kind: 'look';
  readonly behind: boolean;
  readonly negated: boolean;
  readonly item: SyntaxNode;
}

/** Holds inside a call of `group`, or of any group if that is 0. */
export interface InCall extends Spanned {
  readonly kind: 'inCall';
  readonly group: GroupReference;
}

export interface Conditional extends Spanned {
  readonly kind: 'conditional';
  /** A group that must have matched, or a pattern that must match here. */
  readonly condition: GroupReference | SyntaxNode;
  readonly yes: SyntaxNode;
  readonly no?: SyntaxNode;
}

/** Matches `item`, but only text that `filter` matches whole too, or if negated does not. It has no regex syntax. */
export interface Intersection extends Spanned {
  readonly kind: 'intersection';
  readonly item: SyntaxNode;
  readonly filter: SyntaxNode;
  readonly negated: boolean;
}

export type SyntaxNode =
  | Literal
  | PerlClass
  | Property
  | Bracket
  | Repeat
  | Capture
  | Look
  | Conditional
  | InCall
  | Intersection
  | (Spanned & { readonly kind: 'assertion'; readonly name: AssertionName })
  | (Spanned & { readonly kind: 'special'; readonly name: SpecialName })
  | (Spanned & { readonly kind: 'sequence'; readonly items: readonly SyntaxNode[] })
  | (Spanned & { readonly kind: 'alternation'; readonly items: readonly SyntaxNode[] })
  | (Spanned & { readonly kind: 'group'; readonly flags: FlagChange; readonly item: SyntaxNode })
  | (Spanned & { readonly kind: 'atomic' | 'absent' | 'define' | 'branchReset'; readonly item: SyntaxNode })
  | (Spanned & { readonly kind: 'setFlags'; readonly flags: FlagChange })
  | (Spanned & { readonly kind: 'backreference' | 'call'; readonly group: GroupReference });

export function childrenOf(node: SyntaxNode): readonly SyntaxNode[] {
  switch (node.kind) {
    case 'sequence':
    case 'alternation':
      return node.items;
    case 'conditional':
      return [node.condition, node.yes, node.no].filter((part) => typeof part === 'object');
    case 'intersection':
      return [node.item, node.filter];
    default:
      return 'item' in node ? [node.item] : [];
  }
}

/** Calls `visit` on `node` and all below it, parents first and left to right. The members of a bracket are not nodes. */
export function walk(node: SyntaxNode, visit: (node: SyntaxNode) => void): void {
  visit(node);
  if (node.kind === 'literal') return;
  const children = childrenOf(node);
  for (let index = 0; index < children.length; index++) walk(children[index], visit);
}
