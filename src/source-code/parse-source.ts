// Asks the tree-sitter thread for the regions of a source file, and waits for the answer.
import { isUtf8 } from 'node:buffer';
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';
import { BetterlettersError, PatternError } from '../base/errors.js';
import { lazy } from '../base/lazy.js';
import { asBuffer } from '../base/strings.js';
import { codePointOf, decodeAt, INVALID, widthOf } from '../base/utf8.js';
import { startWorker } from '../base/workers.js';
import { type Answer, type Channel, type Request, type Response, Signal } from './protocol.js';
import { unionOf } from './regions.js';

/** A thread that fails to start cannot say so to a caller that is blocked. */
const START_TIMEOUT_MS = 60_000;
const QUESTION_MARK = 0x3f;

const channel = lazy((): Channel => {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData: Channel = { port: port2, signal };
  startWorker('syntax-worker', { workerData, transferList: [port2], execArgv: [] }).unref();
  return { port: port1, signal };
});

function ask(request: Request): Response {
  const { port, signal } = channel();
  Atomics.store(signal, 0, Signal.Asked);
  port.postMessage(request);
  Atomics.wait(signal, 0, Signal.Asked, START_TIMEOUT_MS);
  while (Atomics.load(signal, 0) === Signal.Working) Atomics.wait(signal, 0, Signal.Working);
  return receiveMessageOnPort(port)?.message ?? { error: "the parser's thread did not start" };
}

/** The regions' starts and ends in turn, as byte offsets. */
export function findRegions(grammar: string, query: string, bytes: Uint8Array): number[] {
  const source = textOf(bytes);
  return inBytes(answerTo({ grammar, query, source, wanted: 'bounds' }).bounds, source);
}

/** As findRegions. With `acceptsName`, definitions that have no name are left out. */
export function findDefinitions(
  grammar: string,
  query: string,
  bytes: Uint8Array,
  acceptsName?: (name: string) => boolean,
): number[] {
  const source = textOf(bytes);
  const { definitions } = answerTo({ grammar, query, source, wanted: 'definitions' });
  const accepted = definitions.filter(({ name }) => !acceptsName || (name !== undefined && acceptsName(name)));
  return inBytes(unionOf(accepted.map(({ start, end }) => [start, end])), source);
}

const textOf = (bytes: Uint8Array): string => asBuffer(withoutInvalidBytes(bytes)).toString();

function answerTo(request: Request): Answer {
  const { query, source } = request;
  const response = ask(request);
  if ('error' in response) {
    // Until there is a source, only the query can be at fault.
    if (response.at === undefined && source.length > 0)
      throw new BetterlettersError('syntax', `cannot parse the source: ${response.error}`);
    const start = Math.max(0, Math.min(response.at ?? 0, query.length - 1));
    throw new PatternError('syntax', `the query is wrong at offset ${start}: ${response.error}`, query, {
      start,
      end: start + 1,
    });
  }
  return response;
}

function inBytes(bounds: readonly number[], source: string): number[] {
  let [offset, byteOffset] = [0, 0];
  return bounds.map((bound) => {
    byteOffset += Buffer.byteLength(source.slice(offset, bound));
    offset = bound;
    return byteOffset;
  });
}

/** One character for each invalid byte keeps the offsets right. */
function withoutInvalidBytes(bytes: Uint8Array): Uint8Array {
  if (isUtf8(bytes)) return bytes;
  const copy = Uint8Array.from(bytes);
  for (let at = 0; at < copy.length; ) {
    const decoded = decodeAt(copy, at, copy.length);
    if (codePointOf(decoded) === INVALID) copy[at] = QUESTION_MARK;
    at += widthOf(decoded);
  }
  return copy;
}
