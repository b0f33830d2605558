// Lays a syntax tree out as rows: each part's own text, under the branches that lead to it, and its meaning.
import type { Span } from '../../../base/errors.js';
import { childrenOf, type SyntaxNode } from '../../../regex/syntax/tree.js';
import { visible } from '../display-width.js';
import { phraseFor, quoted } from './phrases.js';

const MAX_TEXT = 36;

export interface Row {
  readonly branches: string;
  readonly text: string;
  readonly meaning: string;
}

interface Part {
  readonly span: Span;
  readonly meaning: string;
  readonly parts: readonly Part[];
}

export function rowsOf(tree: SyntaxNode, source: string, pcre: boolean): Row[] {
  const rows: Row[] = [];
  const add = ({ span, meaning, parts }: Part, branches: string, below: string) => {
    const characters = [...visible(source.slice(span.start, span.end))];
    rows.push({
      branches,
      text: characters.length > MAX_TEXT ? `${characters.slice(0, MAX_TEXT - 1).join('')}…` : characters.join(''),
      meaning,
    });
    parts.forEach((part, index) => {
      const isLast = index === parts.length - 1;
      add(part, below + (isLast ? '└─ ' : '├─ '), below + (isLast ? '   ' : '│  '));
    });
  };
  add(partFor(tree, pcre), '', '');
  return rows;
}

/** Folds what would only make the tree longer: plain groups, runs of literals, and a count with its single item. */
function partFor(node: SyntaxNode, pcre: boolean): Part {
  const { span } = node;
  if (node.kind === 'group' && node.flags.on + node.flags.off === '') return { ...partFor(node.item, pcre), span };
  const parts =
    node.kind === 'sequence' ? sequenceParts(node.items, pcre) : childrenOf(node).map((child) => partFor(child, pcre));
  const [only] = parts;
  if (node.kind === 'sequence' && parts.length === 1) return { ...only, span };
  if (node.kind === 'repeat' && only.parts.length === 0)
    return { span, meaning: `${only.meaning}, ${phraseFor(node, pcre)}`, parts: [] };
  const wrapsSequence =
    'item' in node && parts.length === 1 && only.meaning === phraseFor({ kind: 'sequence', items: [node], span }, pcre);
  return { span, meaning: phraseFor(node, pcre), parts: wrapsSequence ? only.parts : parts };
}

function sequenceParts(items: readonly SyntaxNode[], pcre: boolean): Part[] {
  const parts: Part[] = [];
  for (let at = 0; at < items.length; ) {
    const { start } = items[at].span;
    const codePoints: number[] = [];
    for (let item = items[at]; item?.kind === 'literal'; item = items[++at]) codePoints.push(item.codePoint);
    if (codePoints.length === 0) parts.push(partFor(items[at++], pcre));
    else
      parts.push({
        span: { start, end: items[at - 1].span.end },
        meaning: `the text ${quoted(codePoints)}`,
        parts: [],
      });
  }
  return parts;
}
