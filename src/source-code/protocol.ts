// What passes between a caller and the thread that runs tree-sitter.
import type { MessagePort } from 'node:worker_threads';

export interface Request {
  readonly grammar: string;
  readonly query: string;
  readonly source: string;
}

/** `bounds` are the regions' starts and ends in turn, and `at` is the fault's place in the query. All are UTF-16 offsets. */
export type Response = { readonly bounds: readonly number[] } | { readonly error: string; readonly at?: number };

export const enum Signal {
  Asked,
  Working,
  Answered,
}

export interface Channel {
  readonly port: MessagePort;
  /** Holds a Signal, on which the caller can block. */
  readonly signal: Int32Array;
}
