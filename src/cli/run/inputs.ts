// Runs a job over the inputs, and works out the exit status.
import { BetterlettersError, LimitError, PatternError } from '../../base/errors.js';
import { listOf } from '../../base/option.js';
import { isReaderGone } from '../../io/descriptors.js';
import { type Input, listInputs, nameOf, STDIN_PATH } from '../../io/files/inputs.js';
import { systemReason } from '../../io/system-error.js';
import type { Job } from '../../job/job.js';
import type { Invocation } from '../arguments/invocation.js';
import { describeError } from '../print/describe-error.js';
import { Progress } from '../print/progress.js';
import { reportFor } from '../print/report.js';
import type { Terminal } from '../print/terminal.js';
import { deliveryFor } from './deliveries.js';
import { runOnInput } from './input-runner.js';
import type { OwnFiles } from './own-files.js';
import { type Status, Totals } from './totals.js';

export async function runOnInputs(
  job: Job,
  invocation: Invocation,
  terminal: Terminal,
  ownFiles: OwnFiles,
): Promise<Status> {
  const { command, paths } = invocation;
  const totals = new Totals(command);
  const fail = (message: string) => {
    terminal.say(message);
    totals.failed = true;
  };
  const listed = listInputs(paths, {
    globs: listOf(command.glob),
    hidden: command.hidden ?? false,
    respectIgnore: !command.noIgnore,
    onError: (error) => fail(describeError(error)),
  });
  const inputs = ownFiles.without(listed);
  if (inputs.length === 0 && command.glob) terminal.say(`no file matches ${listOf(command.glob).join(' ')}`);

  const delivery = await deliveryFor(command, terminal, job, inputs);
  const report = reportFor(command, job.dialect.lineBreaks, terminal.redact);
  const progress = new Progress(terminal, inputs.length, delivery.printsText);
  const context = { job, invocation, terminal, delivery, totals, progress, report };
  try {
    for (const input of inputs) await runOnInput(input, context).catch((error) => fail(describeBadInput(error, input)));
  } catch (error) {
    if (!isReaderGone(error)) {
      totals.failed = true;
      throw error;
    }
  } finally {
    terminal.clearStatus();
    report?.close(!totals.failed);
  }
  return totals.conclude(terminal);
}

/** One bad input does not stop the run. Anything else does, and is thrown on. */
function describeBadInput(error: unknown, { path }: Input): string {
  if (error instanceof LimitError)
    throw path === STDIN_PATH ? error : new LimitError(error.code, `${path}: ${error.message}`);
  if (error instanceof PatternError) throw error;
  if (error instanceof BetterlettersError)
    return error.code === 'io' ? error.message : `${nameOf(path)}: ${error.message}`;
  const reason = systemReason(error);
  if (reason === undefined) throw error;
  return `cannot read ${nameOf(path)}: ${reason}`;
}
