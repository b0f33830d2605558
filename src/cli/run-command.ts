// `--exec`: filters a command's stdout and stderr, each by itself and as it comes.
import type { Readable } from 'node:stream';
import { DISCARD, writeAll } from '../base/sink.js';
import { startChild } from '../io/child.js';
import { descriptorSink, OutputError, STDERR, STDOUT } from '../io/descriptors.js';
import type { Job } from '../job/job.js';
import type { Invocation } from './invocation.js';
import { Report } from './report.js';
import type { Terminal } from './terminal.js';
import { Status, Totals } from './totals.js';

const STREAMS = [
  { name: 'stdout', fd: STDOUT },
  { name: 'stderr', fd: STDERR },
];

export async function runCommand(
  argv: readonly string[],
  job: Job,
  { command, transform }: Invocation,
  terminal: Terminal,
): Promise<number> {
  const totals = new Totals(command);
  const report =
    command.report === undefined ? undefined : new Report(command.report, job.dialect.lineBreaks, terminal.redact);
  const child = await startChild(argv);
  let readerLeft = false;

  const filter = async (source: Readable, index: number) => {
    const { name, fd } = STREAMS[index];
    const run = job.open(command.quiet ? DISCARD : descriptorSink(fd), {
      counting: totals.needsCounts,
      observer: report?.observerFor(name),
      onInvalidUtf8:
        transform.encoding === undefined ? () => terminal.warnOfEncoding(`the command's ${name}`) : undefined,
    });
    try {
      for await (const chunk of source) {
        totals.bytes += chunk.length;
        writeAll(run, chunk);
      }
      run.end();
      totals.addInput(run.matches);
    } catch (error) {
      // Leaving the loop has closed the pipe, so the command learns what it would have learnt without us.
      if (!(error instanceof OutputError && error.readerLeft)) throw error;
      readerLeft = true;
    }
  };

  try {
    await Promise.all(child.outputs.map(filter));
  } catch (error) {
    child.terminate();
    throw error;
  }
  const status = await child.status;
  if (readerLeft) return Status.Done;
  const gate = totals.conclude(terminal);
  return status === 0 ? gate : status;
}
