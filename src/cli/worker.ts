// What a thread that helps with a large file runs.
import { workerData } from 'node:worker_threads';
import { Launcher } from './launch.js';

new Launcher(require).command.assist(workerData);
