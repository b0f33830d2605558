// Typical work of each kind. It tells the build which modules are used together, and which functions to store compiled.
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Kind, Launcher } from '../../../src/cli/launch.js';
import { inScratchDirectory } from '../../scratch.js';

/** Each job is given a path, and prints nothing for it. */
interface Stage {
  readonly input: 'line' | 'file' | 'tree';
  readonly jobs: readonly (readonly string[])[];
}

const stage = (input: Stage['input'], ...jobs: string[][]): Stage => ({ input, jobs });

/** The modules that a stage is the first to use become one part. So the commonest work comes first. */
export const STAGES: Record<Kind, readonly Stage[]> = {
  everyday: [
    stage('line', ['[a-z]{2}t|x$|\\O+', ''], ['--quiet', '\\w+e', 'x'], ['--quiet', '\\btext\\b', 'x']),
    stage('file', ['-d', '[\\s\\S]'], ['--quiet', '--upper'], ['--quiet', '-s', ' ']),
    stage(
      'file',
      ['--quiet', '\\b[a-z]+ \\d{2,3}|^\\s+', 'x'],
      ['--quiet', 'a|an|and|some|text|line|word|sample|other|more', '<$0>'],
      ['--quiet', '[[:upper:]]ome text', 'x'],
    ),
    stage('line', ['--quiet', '(?i)some \\p{L}', 'x']),
    stage('file', ['--quiet', '(\\w+)=(\\w+)', '$2=$1']),
    stage('file', ['--quiet', '(?<=me )(\\w+)(?!\\1)', 'x']),
    stage('tree', ['--quiet', 'text', 'x']),
    stage('tree', ['--in-place', 'text', 'words']),
  ],
  secrets: [
    stage('line', ['--quiet', '--secrets']),
    stage('file', ['--quiet', '--secrets']),
    stage('line', ['--quiet', '--secret-env', 'PATH']),
    stage('tree', ['--quiet', '--secrets']),
  ],
  'drop-in': [
    stage('line', ['--sed', 's/m*e/x/;s/[a-z]\\+//g;s/^.*$//']),
    stage('line', ['--sed', '-n', '/[0-9]$/p;s/e/x/;$!N']),
    stage('file', ['--sed', 's/[a-z]\\+ /x/;/x/d'], ['--sed', '-n', '/word /p']),
    stage('line', ['--sed', '-n', 's/\\(e\\)/\\1/g']),
    stage('line', ['--sed', '-i', 's/text/words/']),
  ],
};

const LINE = 'Some text, 12 and a sample';
const FURTHER_LINE = '\nSome text, 12 \u00e9 password=sample';

export async function rehearse({ command }: Launcher, { input, jobs }: Stage): Promise<void> {
  await inScratchDirectory(async (scratch) => {
    const tree = join(scratch, 'tree');
    mkdirSync(tree);
    for (const name of ['a.txt', 'b.txt'])
      writeFileSync(join(tree, name), LINE + FURTHER_LINE.repeat(input === 'file' ? 4000 : 0));
    const path = input === 'tree' ? tree : join(tree, 'a.txt');
    for (const job of jobs) {
      // A bare path could be taken for a pattern, and the job would then wait on standard input.
      const args = job[0] === '--sed' ? [...job, path] : [...job, '--input', path];
      if ((await command.main(args)) !== 0) throw new Error(`the built command fails on ${job.join(' ')}`);
    }
  });
}
