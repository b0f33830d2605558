// What `bin/betterletters.cjs` runs.
import { letUserSignalEnd } from '../io/signals.js';
import { CODE_CACHES, loadCommand } from './launch.js';

// This stands if the run should ever stop without giving a status.
process.exitCode = 2;
letUserSignalEnd();

const argv = process.argv.slice(2);
const masksSecrets = argv.some((argument) => argument.startsWith('--secret'));

loadCommand(require, masksSecrets ? CODE_CACHES.secrets : CODE_CACHES.everyday)
  .main(argv)
  .then((status) => process.exit(status));
