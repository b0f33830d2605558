// What passes between a caller and the thread that runs tree-sitter.
import type { MessagePort } from 'node:worker_threads';

export interface Request {
  readonly grammar: string;
  readonly query: string;
  readonly source: string;
  readonly wanted: keyof Answer;
}

export interface Definition {
  readonly start: number;
  readonly end: number;
  readonly name: string | undefined;
}

/** What was not wanted is empty. */
export interface Answer {
  /** The regions' starts and ends in turn. */
  readonly bounds: readonly number[];
  readonly definitions: readonly Definition[];
}

/** `at` is the fault's place in the query. All offsets are in UTF-16. */
export type Response = Answer | { readonly error: string; readonly at?: number };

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
