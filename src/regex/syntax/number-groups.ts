// Numbers the capture groups of a tree that was put together from parts, in the order in which they open.
import { childrenOf, type SyntaxNode } from './tree.js';

export function numberGroups(tree: SyntaxNode): SyntaxNode {
  // Copying also parts the places where one node is used more than once.
  const copy = copyOf(tree);
  number(copy, 0);
  return copy;
}

/** Returns how many groups there are once `node` has closed. */
function number(node: SyntaxNode, before: number): number {
  if (node.kind === 'branchReset' && node.item.kind === 'alternation')
    return node.item.items.reduce((most, branch) => Math.max(most, number(branch, before)), before);
  const opened = node.kind === 'capture' ? Object.assign(node, { index: before + 1 }).index : before;
  return childrenOf(node).reduce((count, child) => number(child, count), opened);
}

function copyOf<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)])) as Value;
}
