// Starts a thread from one of the scripts that the build puts in dist/cli.
import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';

export function startWorker(name: string, options: WorkerOptions): Worker {
  return new Worker(join(import.meta.dirname, '../../dist/cli', `${name}.cjs`), options);
}
