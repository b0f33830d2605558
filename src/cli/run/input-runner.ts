// Takes one input through the job to its delivery.
import { loadOs } from '../../base/dependencies.js';
import type { Sink } from '../../base/sink.js';
import { isReaderGone, isTerminal, STDIN } from '../../io/descriptors.js';
import { type Input, isBinary, nameOf, type OpenInput, STDIN_PATH, statOf, withInput } from '../../io/files/inputs.js';
import { pump } from '../../io/pump.js';
import type { Job } from '../../job/job.js';
import type { JobSink } from '../../job/job-sink.js';
import type { Invocation } from '../arguments/invocation.js';
import type { Progress } from '../print/progress.js';
import type { Report } from '../print/report.js';
import type { Terminal } from '../print/terminal.js';
import type { Delivery } from './deliveries.js';
import { Pace } from './pace.js';
import type { Totals } from './totals.js';

/** Reading and writing go one thread at a time, so more than this gain little. */
const MOST_DEFAULT_THREADS = 4;
const MOST_THREADS = 64;

/** What all the inputs of one run share. */
export interface RunContext {
  readonly job: Job;
  readonly invocation: Invocation;
  readonly terminal: Terminal;
  readonly delivery: Delivery;
  readonly totals: Totals;
  readonly progress: Progress;
  readonly report: Report | undefined;
}

export async function runOnInput(input: Input, context: RunContext): Promise<void> {
  const { job, invocation, delivery, progress } = context;
  if ((input.walked && job.source?.suits(input.path) === false) || !delivery.accepts(input)) return;
  await withInput(input.path, async (open) => {
    progress.begin(nameOf(input.path), open.stats.isFile() ? open.stats.size : 0);
    if (input.walked && !invocation.transform.nullData && isBinary(open, job.detection)) return;
    if (open.fd === STDIN && isTerminal(STDIN)) announceWaiting(context);
    await new InputRunner(input.path, open, context).run();
  });
}

function announceWaiting({ invocation, terminal }: RunContext): void {
  const text = invocation.scopeOperand;
  const hint = text && statOf(text) ? `; ${text} was taken as the scope, so to read it write --input ${text}` : '';
  terminal.say(`reading from the terminal; end with Ctrl-D${hint}`);
}

class InputRunner {
  private transform: JobSink | undefined;
  private mayWarn: boolean;
  /** The matches that threads have found. */
  private shared: number | undefined;

  constructor(
    private readonly path: string,
    private readonly input: OpenInput,
    private readonly context: RunContext,
  ) {
    this.mayWarn = context.invocation.transform.encoding === undefined;
  }

  async run(): Promise<void> {
    const { path, input, context } = this;
    const { sink, close } = context.delivery.open(path, input, (output) => this.open(output));
    const pace = new Pace(
      input.stats.isFile() ? input.stats.size : 0,
      context.job.recipe.substitution ? 'inBulk' : 'matchByMatch',
    );
    try {
      const ended = await pump(input.fd, sink, (count) => {
        this.advance(count);
        return !this.hasAllItWants && !(pace.isWorthSharing(count) && this.threads > 1);
      });
      if (ended || this.hasAllItWants) sink.end();
      else await this.share();
    } finally {
      context.totals.addInput(this.matches);
      close?.();
    }
  }

  private get matches(): number {
    return this.shared ?? this.transform?.matches ?? 0;
  }

  /** Nothing more of the input would be printed. */
  private get hasAllItWants(): boolean {
    const { transform, command } = this.context.invocation;
    return transform.onlyMatching === true && !command.diff && this.matches >= (transform.maxCount ?? Infinity);
  }

  /** A file has an end, so when the reader leaves a gate can still be given its true answer. */
  private untilGateCloses(output: Sink): Sink {
    const write: Sink['write'] = (bytes, from, to) => {
      try {
        output.write(bytes, from, to);
      } catch (error) {
        if (!isReaderGone(error) || !this.context.totals.isGateOpen(this.matches)) throw error;
      }
    };
    return this.input.stats.isFile() ? { write, end: () => output.end() } : output;
  }

  private open(output: Sink): Sink {
    const { job, totals } = this.context;
    this.transform = job.open(this.untilGateCloses(output), {
      path: this.path === STDIN_PATH ? undefined : this.path,
      counting: totals.needsCounts,
      observer: this.context.report?.observerFor(this.path),
      onInvalidUtf8: this.mayWarn ? () => this.warnOfEncoding() : undefined,
    });
    return this.transform;
  }

  /** How many threads can work on this input. */
  private get threads(): number {
    const { job, invocation, totals } = this.context;
    const { inPlace, diff, report, quiet, threads } = invocation.command;
    if (!quiet && totals.isGateOpen(this.matches)) return 1;
    if (inPlace || diff || report || !this.transform?.isUtf8 || !job.treatsLinesAlike) return 1;
    return threads === undefined
      ? Math.min(loadOs().availableParallelism(), MOST_DEFAULT_THREADS)
      : Math.min(threads, MOST_THREADS);
  }

  private async share(): Promise<void> {
    const { job, invocation, totals } = this.context;
    const { finishInThreads } = await import('./threads.js');
    const { transform: begun, mayWarn: validating } = this;
    if (!begun) return;
    const assignment = {
      fd: this.input.fd,
      quiet: invocation.command.quiet ?? false,
      counting: totals.needsCounts,
      validating,
    };
    const earlier = begun.matches;
    let bytes = 0;
    finishInThreads(job, begun, assignment, this.threads, (coordinator) => {
      this.advance(coordinator.bytesRead - bytes);
      bytes = coordinator.bytesRead;
      this.shared = earlier + coordinator.matches;
      if (coordinator.sawInvalidUtf8) this.warnOfEncoding();
    });
  }

  private advance(count: number): void {
    this.context.totals.bytes += count;
    this.context.progress.advance(count);
  }

  private warnOfEncoding(): void {
    if (!this.mayWarn) return;
    this.mayWarn = false;
    this.context.terminal.warnOfEncoding(nameOf(this.path));
  }
}
