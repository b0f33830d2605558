// A pattern that the builder has made.
import { PatternError } from '../base/errors.js';
import { DEFAULT_NEST_LIMIT } from '../regex/syntax/cursor.js';
import { numberGroups } from '../regex/syntax/number-groups.js';
import { print } from '../regex/syntax/print.js';
import { childrenOf, type SyntaxNode } from '../regex/syntax/tree.js';

const depths = new WeakMap<SyntaxNode, number>();

function depthOf(node: SyntaxNode): number {
  const depth =
    depths.get(node) ?? childrenOf(node).reduce((deepest, child) => Math.max(deepest, 1 + depthOf(child)), 0);
  depths.set(node, depth);
  return depth;
}

export class BuiltPattern {
  /** @param node Its groups are not numbered yet, since it may become a part of something larger. */
  constructor(readonly node: SyntaxNode) {
    if (depthOf(node) > DEFAULT_NEST_LIMIT) {
      throw new PatternError('nest-limit', `the pattern is nested more than ${DEFAULT_NEST_LIMIT} levels deep`, '');
    }
  }

  /** The pattern as a regex. Throws if it has an intersection, difference or complement, which no regex can say. */
  toString(): string {
    return print(numberGroups(this.node));
  }
}
