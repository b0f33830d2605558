// Starts a thread from one of the scripts among the assets.
import { Worker, type WorkerOptions } from 'node:worker_threads';
import { existingAssetPath, isSingleExecutable, readTextAsset } from './assets.js';

export function startWorker(name: string, options: WorkerOptions): Worker {
  const script = `${name}.cjs`;
  return isSingleExecutable()
    ? new Worker(readTextAsset(script), { ...options, eval: true })
    : new Worker(existingAssetPath(script), options);
}
