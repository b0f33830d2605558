// The two ways to run a script behind one interface: line by line, or for plain substitutions as one stream.
import type { Sink } from '../base/sink.js';
import { Interpreter } from './interpreter.js';
import { LineReader, LineWriter } from './lines.js';
import type { Command, EditorOptions } from './script.js';
import { SideFiles, type StandardStreams } from './side-files.js';

/** Its `end` ends one file. */
export interface Editor extends Sink {
  startFile(name: string): void;
  /** Lets it learn whether its latest line is the last without being given the next. */
  lookAhead(hasMore: () => boolean): void;
  /** Closes the files that the script names. */
  close(): void;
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

export function lineEditor(
  commands: readonly Command[],
  options: EditorOptions,
  output: Sink,
  streams: StandardStreams,
): Editor {
  const files = new SideFiles(commands, options.delimiter, streams);
  const newWriter = () => new LineWriter(output, options.delimiter);
  const interpreter = new Interpreter(commands, options, newWriter(), files);
  const needsLast = commands.some(({ from, to }) => from?.kind === 'last' || to?.kind === 'last');
  const reader = new LineReader(options.delimiter, interpreter, needsLast);
  const flushingFiles = (work: () => void) => {
    try {
      work();
    } finally {
      files.flush();
    }
  };
  return {
    write: (bytes, from, to) => flushingFiles(() => reader.write(bytes, from, to)),
    readBuffer: () => reader.readBuffer(),
    lookAhead: (hasMore) => flushingFiles(() => reader.lookAhead(hasMore)),
    end: () => flushingFiles(() => reader.end()),
    finish: () =>
      flushingFiles(() => {
        reader.finish();
        interpreter.finish();
      }),
    close: () => files.close(),
    startFile(name) {
      reader.fileName = name;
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
