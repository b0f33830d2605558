// The two ways to run a script behind one interface: line by line, or for plain substitutions as one stream.
import { chain, type Sink } from '../base/sink.js';
import { Interpreter } from './interpreter.js';
import type { SplitScript } from './leading-stages.js';
import { LineReader, LineWriter } from './lines.js';
import type { ScriptOptions } from './script.js';

export interface EditorOptions extends ScriptOptions {
  readonly quiet: boolean;
}

/** Its `end` ends one file. */
export interface Editor extends Sink {
  /** Ends the stream of lines. The next file starts again at line 1. */
  finish(): void;
  /** Forgets that the last line lacked its delimiter, because what follows goes to another file. */
  startOutput(): void;
  /** The script has quit. */
  readonly done: boolean;
  readonly status: number;
  /** Once it has: how many of the bytes that were written it has not taken. */
  readonly unread: number;
}

export function lineEditor({ stages, rest: commands }: SplitScript, options: EditorOptions, output: Sink): Editor {
  const newWriter = () => new LineWriter(output, options.delimiter);
  const interpreter = new Interpreter(commands, options, newWriter());
  const needsLast = commands.some(({ from, to }) => from?.kind === 'last' || to?.kind === 'last');
  const reader = new LineReader(options.delimiter, interpreter, needsLast);
  const input = chain(stages, reader);
  return {
    write: (bytes, from, to) => input.write(bytes, from, to),
    end: () => input.end(),
    finish() {
      reader.finish();
      interpreter.finish();
    },
    startOutput() {
      interpreter.output = newWriter();
    },
    get unread() {
      return reader.unread;
    },
    get done() {
      return interpreter.done;
    },
    get status() {
      return interpreter.status;
    },
  };
}
