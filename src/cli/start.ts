// What `bin/betterletters.cjs` runs.
import { CODE_CACHES, loadCommand } from './launch.js';

const argv = process.argv.slice(2);
const masksSecrets = argv.some((argument) => argument.startsWith('--secret'));

loadCommand(require, masksSecrets ? CODE_CACHES.secrets : CODE_CACHES.everyday)
  .main(argv)
  .then((status) => process.exit(status));
