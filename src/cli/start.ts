// What `bin/betterletters.cjs` runs.
import { loadCommand } from './launch.js';

loadCommand(require)
  .main(process.argv.slice(2))
  .then((status) => process.exit(status));
