// What `bin/betterletters.cjs` runs.
import { letUserSignalEnd } from '../io/signals.js';
import { CODE_CACHES, loadCommand } from './launch.js';

// This stands if the run should ever stop without giving a status.
process.exitCode = 2;
letUserSignalEnd();

// A link's name shows in the script's path under Node, and in `argv0` in the single executable.
const tool = [process.argv[1], process.argv0]
  .map((path) => /(?:^|[\\/])g?(sed|tr)(?:\.exe)?$/.exec(path)?.[1])
  .find(Boolean);
const argv = [...(tool ? [`--${tool}`] : []), ...process.argv.slice(2)];
const kind = argv[0] === '--sed' ? 'sed' : argv.some((each) => each.startsWith('--secret')) ? 'secrets' : 'everyday';

loadCommand(require, CODE_CACHES[kind])
  .main(argv)
  .then((status) => process.exit(status));
