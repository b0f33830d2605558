// `--exec`: filters a command's stdout and stderr, each by itself and as it comes.
import type { Readable } from 'node:stream';
import { DISCARD, writeAll } from '../../base/sink.js';
import { BackgroundWriter } from '../../io/background-writer.js';
import { BROKEN_PIPE_STATUS, startChild } from '../../io/child.js';
import { isReaderGone, STDERR, STDOUT } from '../../io/descriptors.js';
import type { Job } from '../../job/job.js';
import type { Invocation } from '../arguments/invocation.js';
import { Report } from '../print/report.js';
import type { Terminal } from '../print/terminal.js';
import { Totals } from './totals.js';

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
    const output = new BackgroundWriter(fd);
    const run = job.open(command.quiet ? DISCARD : output, {
      counting: totals.needsCounts,
      observer: report?.observerFor(name),
      onInvalidUtf8:
        transform.encoding === undefined ? () => terminal.warnOfEncoding(`the command's ${name}`) : undefined,
    });
    try {
      for await (const chunk of source) {
        totals.bytes += chunk.length;
        writeAll(run, chunk);
        await output.drained();
      }
      run.end();
      await output.drained();
    } catch (error) {
      // Leaving the loop has closed the pipe, so the command learns what it would have learnt without us.
      await output.drained().catch(() => {});
      if (!isReaderGone(error)) throw error;
      readerLeft = true;
    }
    totals.addInput(run.matches);
  };

  try {
    await Promise.all(child.outputs.map(filter));
  } catch (error) {
    child.terminate();
    throw error;
  }
  const status = await child.status;
  const gate = totals.conclude(terminal);
  return status === 0 || (readerLeft && status === BROKEN_PIPE_STATUS) ? gate : status;
}
