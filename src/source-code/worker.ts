// Runs tree-sitter in a thread of its own. It can only be started asynchronously, and our callers are synchronous.
import { workerData } from 'node:worker_threads';
import { brotliDecompressSync } from 'node:zlib';
import treeSitter from '@vscode/tree-sitter-wasm';
import { readAsset } from '../base/assets.js';
import { grammarAsset, RUNTIME_ASSET } from './assets.js';
import { definitionsOf } from './definitions.js';
import { type Channel, type Request, type Response, Signal } from './protocol.js';
import { isRegion, regionsOf } from './regions.js';

const { port, signal }: Channel = workerData;
const parsers = new Map<string, treeSitter.Parser>();
const queries = new Map<string, treeSitter.Query>();

async function parserFor(grammar: string): Promise<treeSitter.Parser> {
  if (parsers.size === 0)
    await treeSitter.Parser.init({ wasmBinary: readAsset(RUNTIME_ASSET), locateFile: (name: string) => name } as never);
  const known = parsers.get(grammar);
  if (known) return known;
  const language = await treeSitter.Language.load(brotliDecompressSync(readAsset(grammarAsset(grammar))));
  const parser = new treeSitter.Parser().setLanguage(language);
  parsers.set(grammar, parser);
  return parser;
}

async function answer({ grammar, query: querySource, source, wanted }: Request): Promise<Response> {
  const parser = await parserFor(grammar);
  const key = `${grammar} ${querySource}`;
  const query = queries.get(key) ?? new treeSitter.Query(parser.language as treeSitter.Language, querySource);
  queries.set(key, query);
  if (query.captureNames.every((name) => !isRegion(name)))
    return { error: 'it captures nothing; put @name after the nodes to act on', at: 0 };

  const tree = parser.parse(source);
  if (!tree) return { error: 'the parser gave up' };
  try {
    if (wanted === 'definitions') return { bounds: [], definitions: definitionsOf(query.matches(tree.rootNode)) };
    const captures = query
      .captures(tree.rootNode)
      .map(({ name, node }) => ({ name, start: node.startIndex, end: node.endIndex }));
    return { bounds: regionsOf(captures, source), definitions: [] };
  } finally {
    tree.delete();
  }
}

function announce(state: Signal): void {
  Atomics.store(signal, 0, state);
  Atomics.notify(signal, 0);
}

port.on('message', async (request: Request) => {
  announce(Signal.Working);
  // Only an error in a query has an index.
  port.postMessage(
    await answer(request).catch((error): Response => ({ error: String(error.message), at: error.index })),
  );
  announce(Signal.Answered);
});
