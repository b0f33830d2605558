// Stores V8's compiled code for the command. V8 compiles a function when it is first called, so that follows some work.
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { cacheAsset, type Kind, Launcher, type Part } from '../../src/cli/launch.js';
import { inScratchDirectory } from '../scratch.js';

/** Typical work of each kind. Each job is given a file last, and prints nothing for it. */
const WARM_UPS: Record<Kind, readonly (readonly string[])[]> = {
  everyday: [
    ['\\b(\\w+)[a-z]t|x$|\\O+', ''],
    ['-d', '[\\s\\S]'],
    ['--quiet', '\\w+e', '-r', '<$0>'],
  ],
  secrets: [['--quiet', '--secrets']],
  'drop-in': [
    ['--sed', 's/m*e/x/;/[a-z]\\+/d'],
    ['--sed', '-n', 's/\\(e\\)/\\1/g'],
    ['--sed', 's/e*x/y/;d'],
  ],
};

/** The later part is most often loaded to compile the loop, which takes long input. */
const SAMPLE_LINES: readonly (readonly [Part, number])[] = [
  ['first', 1],
  ['later', 4000],
];

export async function storeCodeCaches(directory: string): Promise<void> {
  await inScratchDirectory(async (scratch) => {
    const sample = join(scratch, 'sample.txt');
    for (const kind of Object.keys(WARM_UPS) as Kind[]) {
      const store = (part: Part, cache?: Buffer) => writeFileSync(join(directory, cacheAsset(kind, part)), cache ?? '');
      for (const [part] of SAMPLE_LINES) store(part);
      const { command, scripts } = new Launcher(createRequire(import.meta.url), kind);
      for (const [part, lines] of SAMPLE_LINES) {
        writeFileSync(sample, 'Some text, 12 é password=sample\n'.repeat(lines));
        for (const job of WARM_UPS[kind])
          if ((await command.main([...job, sample])) !== 0) throw new Error('the built command does not run');
        store(part, scripts[part]?.createCachedData());
      }
    }
  });
}
