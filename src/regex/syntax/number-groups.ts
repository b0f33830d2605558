// Numbers the capture groups of a tree that was put together from parts, in the order in which they open.
import { type SyntaxNode, walk } from './tree.js';

export function numberGroups(tree: SyntaxNode): SyntaxNode {
  // Copying also parts the places where one node is used more than once.
  const copy = copyOf(tree);
  let groups = 0;
  walk(copy, (node) => {
    if (node.kind === 'capture') Object.assign(node, { index: ++groups });
  });
  return copy;
}

function copyOf<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf) as Value;
  return Object.fromEntries(Object.entries(value).map(([key, part]) => [key, copyOf(part)])) as Value;
}
