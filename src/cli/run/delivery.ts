// What the runner of inputs asks of the place that their results go to.
import type { Sink } from '../../base/sink.js';
import type { Input, OpenInput } from '../../io/files/inputs.js';
import type { InputOptions } from '../../transform/transformer.js';

/** Makes the sink that turns the input into the result. */
export type TransformInto = (output: Sink, options?: Pick<InputOptions, 'observer' | 'approve'>) => Sink;

export interface Delivery {
  /** Whether text goes to stdout. */
  readonly printsText: boolean;
  /** Whether an input without a match gives any output. */
  readonly passesText?: boolean;
  /** Whether threads may share an input, and write it to stdout or to nowhere. */
  readonly isShareable?: boolean;
  /** No more inputs are wanted. */
  readonly hasQuit?: boolean;
  /** Says, before the input is opened, whether to take it. */
  accepts?(input: Input): boolean;
  /** Whether it has had the file before, under any name. Asking counts as having it. */
  hasSeen?(open: OpenInput): boolean;
  open(input: Input, open: OpenInput, transformInto: TransformInto): OpenDelivery | Promise<OpenDelivery>;
}

export interface OpenDelivery {
  /** Takes the input. */
  readonly sink: Sink;
  /** After the input's end: what `finish` must wait for. */
  ready?(): Promise<void> | undefined;
  /** Called in the order of the inputs, if all went well. Returns whether the input is one to list. */
  finish?(): boolean;
  /** Called last, whether or not all went well. */
  close?(): void;
}
