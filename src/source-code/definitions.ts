// Turns the matches of a query for functions or classes into whole definitions and their names.
import type treeSitter from '@vscode/tree-sitter-wasm';
import type { Definition } from './protocol.js';

/** Rust's attributes and the decorators of TypeScript's methods stand beside their definition, not in it. */
const ANNOTATIONS = new Set(['attribute_item', 'decorator']);

export function definitionsOf(matches: readonly treeSitter.QueryMatch[]): Definition[] {
  return matches.flatMap(({ captures }) => {
    const [whole, name] = ['it', '_name'].map((wanted) => captures.find((each) => each.name === wanted)?.node);
    return whole ? { start: startOf(whole), end: endOf(whole), name: name && innermost(name).text } : [];
  });
}

function startOf(definition: treeSitter.Node): number {
  let start = definition.startIndex;
  for (let node = definition.previousSibling; node; node = node.previousSibling) {
    if (ANNOTATIONS.has(node.type)) start = node.startIndex;
    else if (!node.type.endsWith('comment')) break;
  }
  return start;
}

/** JavaScript's grammar takes a comment after the closing brace into the body. */
function endOf(definition: treeSitter.Node): number {
  const body = definition.childForFieldName('body') ?? definition.childForFieldName('value');
  if (body?.endIndex === definition.endIndex) return endOf(body);
  let last = definition.lastChild;
  while (last?.type === 'comment') last = last.previousSibling;
  return last?.type === '}' ? last.endIndex : definition.endIndex;
}

/** The `f` of `*A::f(int)`. */
function innermost(name: treeSitter.Node): treeSitter.Node {
  if (name.type === 'setter') return name;
  const inner =
    name.childForFieldName('declarator') ??
    name.childForFieldName('name') ??
    (name.type.endsWith('_declarator') ? name.firstNamedChild : null);
  return inner ? innermost(inner) : name;
}
