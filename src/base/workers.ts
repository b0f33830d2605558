// Starts a thread from one of the scripts among the assets.
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { assetPath, isSingleExecutable, readAsset } from './assets.js';

export function startWorker(name: string, options: WorkerOptions): Worker {
  const script = `${name}.cjs`;
  return isSingleExecutable()
    ? new Worker(readAsset(script).toString(), { ...options, eval: true })
    : new Worker(assetPath(script), options);
}
