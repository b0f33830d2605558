// Runs a job over the inputs, and works out the exit status.
import { existsSync } from 'node:fs';
import { BetterlettersError, LimitError, OptionError } from '../base/errors.js';
import type { Sink } from '../base/sink.js';
import { isTerminal, OutputError, STDIN } from '../io/descriptors.js';
import { type Input, isBinary, listInputs, nameOf, type OpenInput, STDIN_PATH, withInput } from '../io/files/inputs.js';
import { pump } from '../io/pump.js';
import { systemReason } from '../io/system-error.js';
import { Job, type Run } from '../job/job.js';
import { type Delivery, deliveryFor } from './deliveries.js';
import { describeError } from './describe-error.js';
import type { Invocation } from './invocation.js';
import { Progress } from './progress.js';
import type { Terminal } from './terminal.js';
import { Status, Totals } from './totals.js';

export function jobFor({ transform, command }: Invocation): Job {
  const job = new Job(transform);
  const reports = transform.onlyMatching || command.quiet || command.failAny || command.failNone || command.stats;
  if (job.acts || reports) return job;
  throw new OptionError(
    'there is no action; give a REPLACEMENT, or one such as -d, -s or -u, or -o to print the matches',
  );
}

export async function runOnInputs(job: Job, invocation: Invocation, terminal: Terminal): Promise<Status> {
  const { command, paths } = invocation;
  const totals = new Totals(command);
  const fail = (message: string) => {
    terminal.say(message);
    totals.failed = true;
  };
  const inputs = listInputs(paths, {
    globs: command.glob ?? [],
    hidden: command.hidden ?? false,
    respectIgnore: command.ignore ?? true,
    onError: (error) => fail(describeError(error)),
  });
  if (inputs.length === 0 && command.glob) terminal.say(`no file matches ${command.glob.join(' ')}`);

  const delivery = await deliveryFor(command, terminal, job.recipe.maxBuffer);
  const runner = new Runner(
    job,
    invocation,
    terminal,
    delivery,
    totals,
    new Progress(terminal, inputs.length, delivery.printsText),
  );
  try {
    for (const input of inputs) await runner.process(input).catch((error) => fail(describeBadInput(error, input)));
  } catch (error) {
    if (!(error instanceof OutputError && error.readerLeft)) throw error;
    return totals.failed ? Status.Error : Status.Done;
  } finally {
    terminal.clearStatus();
  }
  return totals.conclude(terminal);
}

/** One bad input does not stop the run. Anything else does, and is thrown on. */
function describeBadInput(error: unknown, { path }: Input): string {
  if (error instanceof LimitError)
    throw path === STDIN_PATH ? error : new LimitError(error.code, `${path}: ${error.message}`);
  if (error instanceof BetterlettersError)
    return error.code === 'io' ? error.message : `${nameOf(path)}: ${error.message}`;
  const reason = systemReason(error);
  if (reason === undefined) throw error;
  return `cannot read ${nameOf(path)}: ${reason}`;
}

class Runner {
  constructor(
    private readonly job: Job,
    private readonly invocation: Invocation,
    private readonly terminal: Terminal,
    private readonly delivery: Delivery,
    private readonly totals: Totals,
    private readonly progress: Progress,
  ) {}

  async process(input: Input): Promise<void> {
    if (!this.delivery.accepts(input)) return;
    await withInput(input.path, async (open) => {
      this.progress.begin(nameOf(input.path), open.stats.isFile() ? open.stats.size : 0);
      if (input.walked && !this.invocation.transform.nullData && isBinary(open, this.job.detection)) return;
      if (open.fd === STDIN && isTerminal(STDIN)) this.announceWaiting();
      await this.transform(input.path, open);
    });
  }

  private async transform(path: string, input: OpenInput): Promise<void> {
    const { job, totals, progress } = this;
    let run: Run | undefined;
    const transformInto = (output: Sink) => {
      run = job.open(output, {
        path: path === STDIN_PATH ? undefined : path,
        counting: totals.needsCounts,
        onInvalidUtf8: this.invocation.transform.encoding === undefined ? () => this.warnOfEncoding(path) : undefined,
      });
      return run;
    };
    const { sink, close } = this.delivery.open(path, input, transformInto);
    try {
      await pump(input.fd, sink, (count) => {
        totals.bytes += count;
        progress.advance(count);
        return true;
      });
      sink.end();
    } finally {
      close?.();
    }
    totals.addInput(run?.matches ?? 0);
  }

  private warnOfEncoding(path: string): void {
    this.terminal.say(
      `${nameOf(path)} is not valid UTF-8; if it is text in another encoding, name that with --encoding`,
    );
  }

  private announceWaiting(): void {
    const { replacementOperand: text } = this.invocation;
    const hint =
      text && existsSync(text) ? `; ${text} was taken as the replacement, so to read it write --input ${text}` : '';
    this.terminal.say(`reading from the terminal; end with Ctrl-D${hint}`);
  }
}
