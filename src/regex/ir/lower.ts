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
import { settleEmptyLoops } from './empty-loops.js';
import { hasSkip } from './facts.js';
import { changeFlags, type Flags, initialFlags, type LoweringOptions } from './flags.js';
import {
  choice,
  EMPTY,
  FAIL,
  type Ir,
  lookAhead,
  mapParts,
  mapPattern,
  nodesOfPattern,
  type Pattern,
  repeat,
  sequence,
} from './ir.js';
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
  /** What stands in for each `(?(R)..)`, and the groups that it asks about. */
  private readonly callTests = new Map<Ir, readonly number[]>();
  private skip: Span | undefined;

  constructor(
    private readonly parsed: ParsedPattern,
    private flags: Flags,
  ) {
    walk(parsed.tree, (node) => {
      if (node.kind === 'special' && node.name.startsWith('skip')) this.skip = node.span;
      if (node.kind !== 'capture') return;
      const name = this.groupNames[node.index] ?? node.name;
      if (name !== (node.name ?? name)) throw this.error(`group ${node.index} is already named ${name}`, node.span);
      this.groupNames[node.index] = name;
    });
  }

  lowerPattern(): Pattern {
    const root = this.lower(this.parsed.tree);
    const subroutines = new Map([...this.calls.keys()].map((group) => [group, this.groups.get(group) ?? root]));
    const { pcre } = this.flags;
    const pattern = this.decideCallTests({
      source: this.parsed.source,
      root,
      groupNames: this.groupNames,
      subroutines,
      callsRestoreGroups: pcre,
    });
    if (this.skip) this.checkSkips(pattern);
    const endless = findLeftRecursion(pattern.subroutines);
    if (endless !== undefined) {
      throw this.error('this group calls itself before it matches anything, so it never ends', this.calls.get(endless));
    }
    return settleEmptyLoops(pattern, pcre);
  }

  /** Each subroutine is compiled apart, so which call is the innermost is known before any text is. */
  private decideCallTests(pattern: Pattern): Pattern {
    const decide = (ir: Ir, called?: number): Ir => {
      const groups = this.callTests.get(ir);
      if (!groups) return mapParts(ir, (part) => decide(part, called));
      return called !== undefined && (groups.includes(0) || groups.includes(called)) ? EMPTY : FAIL;
    };
    return this.callTests.size > 0 ? mapPattern(pattern, decide) : pattern;
  }

  /** In these places PCRE gives up only that part, and not the attempt. */
  private checkSkips(pattern: Pattern): void {
    const looks = nodesOfPattern(pattern).filter(({ kind }) => kind === 'look');
    if ([...looks, ...pattern.subroutines.values()].some(hasSkip))
      throw this.error('(*SKIP) is not supported in look-around, or in a group that is called', this.skip);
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
        if (!this.groups.has(node.index)) this.groups.set(node.index, capture);
        return capture;
      }
      case 'look':
        return { kind: 'look', behind: node.behind, negated: node.negated, item: this.lowerInside(node.item) };
      case 'branchReset':
        return this.lowerInside(node.item);
      case 'atomic':
        return { kind: 'atomic', item: this.lowerInside(node.item) };
      case 'absent': {
        const step = lowerSpecial(this.flags.classesStopAtLines ? 'dot' : 'anyCharacter', this.flags);
        return repeat(sequence([lookAhead(this.lowerInside(node.item), true), step]), 0, Infinity);
      }
      case 'define':
        this.lowerInside(node.item);
        return EMPTY;
      case 'backreference':
        return this.lowerBackreference(node.group, node.span);
      case 'inCall': {
        const standIn: Ir = { kind: 'groupIsSet', group: 0 };
        this.callTests.set(standIn, node.group === 0 ? [0] : this.resolve(node.group, node.span));
        return standIn;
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

  /** Of the groups that share a name, PCRE reads only the first that is set. */
  private lowerBackreference(reference: GroupReference, span: Span): Ir {
    const { ignoreCase, pcre } = this.flags;
    const read = (group: number): Ir => ({ kind: 'backreference', group, ignoreCase });
    const [last, ...earlier] = this.resolve(reference, span);
    if (!pcre) return choice([last, ...earlier].map(read));
    return earlier.reduce<Ir>(
      (no, group) => ({ kind: 'conditional', condition: { kind: 'groupIsSet', group }, yes: read(group), no }),
      read(last),
    );
  }

  private lowerCall(reference: GroupReference, span: Span): Ir {
    const [group, ...namesakes] = reference === 0 ? [0] : this.resolve(reference, span).reverse();
    if (namesakes.length > 0 && !this.flags.pcre)
      throw this.error(`several groups are named ${reference}, so none can be called`, span);
    this.calls.set(group, span);
    return { kind: 'call', group };
  }

  private lowerConditional({ condition: test, yes, no, span }: Conditional): Ir {
    const condition =
      typeof test === 'object'
        ? this.lowerInside(test)
        : choice(this.resolve(test, span).map((group) => ({ kind: 'groupIsSet', group })));
    if (this.flags.pcre) {
      // As in any alternation, a change of flags in the first branch lasts into the second.
      const outer = this.flags;
      const conditional: Ir = { kind: 'conditional', condition, yes: this.lower(yes), no: no ? this.lower(no) : EMPTY };
      this.flags = outer;
      return conditional;
    }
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
