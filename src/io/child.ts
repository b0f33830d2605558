// Runs a command with no shell, with its output in our hands and our signals passed on to it.
import { spawn, spawnSync } from 'node:child_process';
import { closeSync, constants as fsConstants, mkdtempSync, openSync, rmSync } from 'node:fs';
import { Socket } from 'node:net';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable } from 'node:stream';
import { BetterlettersError } from '../base/errors.js';
import { dieOf, ENDING_SIGNALS } from './signals.js';
import { systemReason } from './system-error.js';

/** Once a signal has ended the command, its last output has this long to find a reader. */
const GRACE_MS = 500;
/** As shells do, a death by signal is reported as this plus the signal's number. */
const SIGNALLED = 128;
export const BROKEN_PIPE_STATUS = SIGNALLED + constants.signals.SIGPIPE;

export interface Child {
  /** Its stdout and its stderr. */
  readonly outputs: readonly Readable[];
  readonly status: Promise<number>;
  terminate(): void;
}

export async function startChild([command, ...args]: readonly string[]): Promise<Child> {
  const pipes = realPipes();
  const child = spawn(command, args, { stdio: ['inherit', pipes?.[0].write ?? 'pipe', pipes?.[1].write ?? 'pipe'] });
  for (const { write } of pipes ?? []) closeSync(write);
  const status = new Promise<number>((resolve) => {
    child.on('exit', (code, signal) => resolve(code ?? SIGNALLED + (signal ? constants.signals[signal] : 0)));
  });
  for (const signal of ENDING_SIGNALS) {
    process.on(signal, () => {
      child.kill(signal);
      void status.then(() => setTimeout(dieOf, GRACE_MS, signal));
    });
  }
  await new Promise((resolve, reject) => {
    child
      .on('spawn', resolve)
      .on('error', (error) => reject(new BetterlettersError('io', `cannot run ${command}: ${systemReason(error)}`)));
  });
  const outputs: (Readable | null)[] = pipes?.map(({ read }) => new Socket({ fd: read, writable: false })) ?? [
    child.stdout,
    child.stderr,
  ];
  return { outputs: outputs.filter((output) => output !== null), status, terminate: () => child.kill() };
}

/**
 * Node's own pipes are sockets, and on Linux a script cannot open those as `/dev/stderr`. Node has no call that makes
 * a real pipe, so this asks `mkfifo`. Undefined where that fails.
 */
function realPipes(): { read: number; write: number }[] | undefined {
  let directory: string | undefined;
  try {
    directory = mkdtempSync(join(tmpdir(), 'betterletters-'));
    const paths = [join(directory, 'stdout'), join(directory, 'stderr')];
    if (process.platform !== 'linux' || spawnSync('mkfifo', paths).status !== 0) return undefined;
    return paths.map((path) => ({
      read: openSync(path, fsConstants.O_RDONLY | fsConstants.O_NONBLOCK),
      write: openSync(path, fsConstants.O_WRONLY),
    }));
  } catch {
    return undefined;
  } finally {
    if (directory) rmSync(directory, { recursive: true, force: true });
  }
}
