// The command's entry point: from arguments to an exit status.
import manifest from '../../package.json' with { type: 'json' };
import { OutputError, STDERR } from '../io/descriptors.js';
import { describeError } from './describe-error.js';
import { longHelp, shortHelp } from './help.js';
import { interpret } from './invocation.js';
import { parseArguments } from './parse-arguments.js';
import { jobFor, runOnInputs } from './run.js';
import { Terminal } from './terminal.js';
import type { WorkerData } from './threads.js';
import { Status } from './totals.js';

export async function main(argv: readonly string[]): Promise<number> {
  const terminal = new Terminal();
  try {
    return await dispatch(argv, terminal);
  } catch (error) {
    if (error instanceof OutputError && error.readerLeft) return Status.Done;
    terminal.say(describeError(error, await terminal.colorsFor(STDERR)));
    return Status.Error;
  }
}

/** The entry point of a thread that helps with a large file. */
export async function assist(data: WorkerData): Promise<void> {
  (await import('./threads.js')).work(data);
}

async function dispatch(argv: readonly string[], terminal: Terminal): Promise<number> {
  const parsed = parseArguments(argv);
  const { options } = parsed;
  terminal.color = options.color;
  const print = (text: string) => {
    terminal.print(text);
    return Status.Done;
  };
  if (options.help || argv.length === 0) return print(argv.includes('--help') ? longHelp() : shortHelp());
  if (options.version) return print(`betterletters ${manifest.version}\n`);

  const invocation = interpret(parsed);
  return await runOnInputs(jobFor(invocation), invocation, terminal);
}
