// The command's entry point: from arguments to an exit status.
import manifest from '../../package.json' with { type: 'json' };
import { PatternError } from '../base/errors.js';
import { OutputError, STDERR } from '../io/descriptors.js';
import { redact, secretsFor } from '../job/secrets.js';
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

  if (options.listSecrets) return print((await import('./list-secrets.js')).listSecrets());

  // From here on, a message may quote something that holds a secret.
  const secrets = secretsFor(options);
  if (secrets) terminal.redact = (text) => redact(text, secrets);
  for (const warning of secrets?.warnings ?? []) terminal.say(warning);
  try {
    const invocation = interpret(parsed);
    const job = jobFor(invocation, secrets);
    if (options.exec) return await (await import('./exec.js')).runCommand(options.exec, job, invocation, terminal);
    return await runOnInputs(job, invocation, terminal);
  } catch (error) {
    throw secrets && error instanceof PatternError ? withoutExcerpt(error) : error;
  }
}

/** An excerpt of a pattern may cut a secret in two, and then masking would not know it. */
function withoutExcerpt({ code, message, span }: PatternError): PatternError {
  return new PatternError(code, `${message} (at character ${span.start + 1})`, '');
}
