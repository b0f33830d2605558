// What a thread that helps with a large file runs.
import { workerData } from 'node:worker_threads';
import { loadCommand } from './launch.js';

void loadCommand(require).assist(workerData);
