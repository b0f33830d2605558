// What `bin/betterletters.cjs` runs.
import { letUserSignalEnd } from '../io/signals.js';
import { CODE_CACHES, loadCommand } from './launch.js';

// This stands if the run should ever stop without giving a status.
process.exitCode = 2;
letUserSignalEnd();

const argv = process.argv.slice(2);
const kind = argv[0] === '--sed' ? 'sed' : argv.some((each) => each.startsWith('--secret')) ? 'secrets' : 'everyday';

loadCommand(require, CODE_CACHES[kind])
  .main(argv)
  .then((status) => process.exit(status));
