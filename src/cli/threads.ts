// Shares the rest of a large file among threads, and is what each of those threads runs.
import { DISCARD } from '../base/sink.js';
import { startWorker } from '../base/workers.js';
import { descriptorSink, STDOUT } from '../io/descriptors.js';
import { NO_DETECTION } from '../io/encodings/detect.js';
import { Board } from '../io/parallel/board.js';
import { errorFrom, Shift } from '../io/parallel/shift.js';
import { Job } from '../job/job.js';
import type { TransformOptions } from '../job/options.js';
import type { Run } from '../job/run.js';

export interface Assignment {
  readonly fd: number;
  readonly quiet: boolean;
  readonly counting: boolean;
  readonly validating: boolean;
}

export interface WorkerData {
  readonly options: TransformOptions;
  readonly assignment: Assignment;
  readonly memory: SharedArrayBuffer;
}

/**
 * `begun` has had the input so far, and is ended at the next line break. This thread works on while the others start,
 * so one that starts late, or never, delays nothing.
 */
export function finishInThreads(
  job: Job,
  begun: Run,
  assignment: Assignment,
  threads: number,
  onBlock: (board: Board) => void,
): void {
  const board = new Board();
  const { shift, run } = join(job, board, assignment);
  shift.takeBlock(begun);
  const workerData: WorkerData = { options: job.portableOptions, assignment, memory: board.memory };
  const workers = Array.from({ length: threads - 1 }, () =>
    startWorker('worker', { workerData }).on('error', () => {}),
  );
  while (shift.takeBlock(run)) onBlock(board);
  board.awaitTurn();
  onBlock(board);
  for (const worker of workers) worker.unref();
  if (board.failure !== undefined) throw errorFrom(board.failure);
}

export function work({ options, assignment, memory }: WorkerData): void {
  const { shift, run } = join(new Job(options), new Board(memory), assignment);
  while (shift.takeBlock(run));
}

function join(job: Job, board: Board, { fd, quiet, counting, validating }: Assignment): { shift: Shift; run: Run } {
  const shift = new Shift(
    board,
    { fd, lineBreak: job.dialect.lineBreaks.first },
    quiet ? DISCARD : descriptorSink(STDOUT),
  );
  const onInvalidUtf8 = validating ? () => board.noteInvalidUtf8() : undefined;
  return { shift, run: job.open(shift, { counting, onInvalidUtf8 }, NO_DETECTION) };
}
