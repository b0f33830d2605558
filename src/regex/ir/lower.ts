// Turns a syntax tree into the intermediate representation.
import { PatternError, type Span } from '../../base/errors.js';
import {
  type Conditional,
  type GroupReference,
  type Literal,
  type Repeat,
  type SyntaxNode,
  walk,
} from '../syntax/tree.js';
import { lowerAssertion, lowerSpecial } from './atoms.js';
import { ClassLowering } from './classes.js';
import { changeFlags, type Flags, initialFlags, type LoweringOptions } from './flags.js';
import { choice, EMPTY, FAIL, type Ir, lookAhead, type Pattern, repeat, sequence } from './ir.js';
import { findLeftRecursion } from './left-recursion.js';

/** A tree, and the text that its spans point into. */
export interface ParsedPattern {
  readonly tree: SyntaxNode;
  readonly source: string;
}

export function lower(parsed: ParsedPattern, options: LoweringOptions): Pattern {
  return new Lowering(parsed, initialFlags(options)).lowerPattern();
}

class Lowering {
  private readonly groupNames: (string | undefined)[] = [undefined];
  private readonly groups = new Map<number, Ir>();
  private readonly literals = new Map<number, Ir>();
  private readonly calls = new Map<number, Span>();

  constructor(
    private readonly parsed: ParsedPattern,
    private flags: Flags,
  ) {
    walk(parsed.tree, (node) => {
      if (node.kind === 'capture') this.groupNames[node.index] = node.name;
    });
  }

  lowerPattern(): Pattern {
    const root = this.lower(this.parsed.tree);
    const subroutines = new Map([...this.calls.keys()].map((group) => [group, this.groups.get(group) ?? root]));
    const endless = findLeftRecursion(subroutines);
    if (endless !== undefined) {
      throw this.error('this group calls itself before it matches anything, so it never ends', this.calls.get(endless));
    }
    return { source: this.parsed.source, root, groupNames: this.groupNames, subroutines };
  }

  private lower(node: SyntaxNode): Ir {
    switch (node.kind) {
      case 'literal':
        return this.lowerLiteral(node);
      case 'perlClass':
      case 'property':
      case 'bracket':
        return new ClassLowering(this.parsed.source, this.flags).lower(node);
      case 'assertion':
        return lowerAssertion(node.name, this.flags);
      case 'special':
        return lowerSpecial(node.name, this.flags);
      case 'sequence':
        return sequence(node.items.map((item) => this.lower(item)));
      case 'alternation':
        return choice(node.items.map((item) => this.lower(item)));
      case 'repeat':
        return this.lowerRepeat(node);
      case 'setFlags':
        this.flags = changeFlags(this.flags, node.flags);
        return EMPTY;
      case 'group':
        return this.lowerInside(node.item, changeFlags(this.flags, node.flags));
      case 'capture': {
        const capture: Ir = { kind: 'capture', index: node.index, item: this.lowerInside(node.item) };
        this.groups.set(node.index, capture);
        return capture;
      }
      case 'look':
        return { kind: 'look', behind: node.behind, negated: node.negated, item: this.lowerInside(node.item) };
      case 'atomic':
        return { kind: 'atomic', item: this.lowerInside(node.item) };
      case 'absent': {
        const step = lowerSpecial(this.flags.classesStopAtLines ? 'dot' : 'anyCharacter', this.flags);
        return repeat(sequence([lookAhead(this.lowerInside(node.item), true), step]), 0, Infinity);
      }
      case 'define':
        this.lowerInside(node.item);
        return EMPTY;
      case 'backreference': {
        const { ignoreCase } = this.flags;
        return choice(
          this.resolve(node.group, node.span).map((group) => ({ kind: 'backreference', group, ignoreCase })),
        );
      }
      case 'call':
        return this.lowerCall(node.group, node.span);
      case 'conditional':
        return this.lowerConditional(node);
      case 'intersection':
        return { ...node, item: this.lowerInside(node.item), filter: this.lowerInside(node.filter) };
    }
  }

  /** Equal literals are one node, which spares a long list of words most of its memory and time. */
  private lowerLiteral(node: Literal): Ir {
    const { ignoreCase, unicode } = this.flags;
    const key = 8 * node.codePoint + (ignoreCase ? 4 : 0) + (unicode ? 2 : 0) + (node.byteEscape ? 1 : 0);
    let ir = this.literals.get(key);
    if (!ir) {
      ir = new ClassLowering(this.parsed.source, this.flags).lower(node);
      this.literals.set(key, ir);
    }
    return ir;
  }

  /** A change of flags lasts until the group around it closes. */
  private lowerInside(node: SyntaxNode, flags = this.flags): Ir {
    const outer = this.flags;
    this.flags = flags;
    const ir = this.lower(node);
    this.flags = outer;
    return ir;
  }

  private lowerRepeat({ item, min, max, mode }: Repeat): Ir {
    if (mode === 'possessive') return { kind: 'atomic', item: repeat(this.lower(item), min, max) };
    return repeat(this.lower(item), min, max, (mode === 'greedy') !== this.flags.swapGreed);
  }

  private lowerCall(reference: GroupReference, span: Span): Ir {
    const [group, ...namesakes] = reference === 0 ? [0] : this.resolve(reference, span);
    if (namesakes.length > 0) throw this.error(`several groups are named ${reference}, so none can be called`, span);
    this.calls.set(group, span);
    return { kind: 'call', group };
  }

  private lowerConditional({ condition: test, yes, no, span }: Conditional): Ir {
    const condition =
      typeof test === 'object'
        ? this.lowerInside(test)
        : choice(this.resolve(test, span).map((group) => ({ kind: 'groupIsSet', group })));
    const hasBranches = no !== undefined || yes.kind !== 'sequence' || yes.items.length > 0;
    const otherwise = hasBranches ? EMPTY : FAIL;
    return { kind: 'conditional', condition, yes: this.lowerInside(yes), no: no ? this.lowerInside(no) : otherwise };
  }

  /** The groups that a reference can mean, the last first. Several may share a name. */
  private resolve(reference: GroupReference, span: Span): number[] {
    const groups = this.groupNames.flatMap((name, index) =>
      index > 0 && (name === reference || index === reference) ? index : [],
    );
    if (groups.length === 0) throw this.error(`the pattern has no group ${reference}`, span);
    return groups.reverse();
  }

  private error(message: string, span?: Span): PatternError {
    return new PatternError('syntax', message, this.parsed.source, span);
  }
}
