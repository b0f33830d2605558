// How time and memory grow with the length of one line, for the jobs that such a line makes hard.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { costOf } from './costs.js';
import { MIB, printHead, printRow } from './measure.js';

const r = String.raw;
const SIZES = [1, 10];

/** A pattern or an action, and the start, the repeated middle and the end of a line that is hard for it. */
const HARD = [
  ['^(?:a+)+$', '', 'a', '!'],
  [r`\s+$`, '', ' ', 'x'],
  ['.*.*=.*', '', 'x', ''],
  ['.*x|a', '', 'a b c ', ''],
  ['(?:a|b|ab)*(?=cd)', '', 'ab', 'c-cx'],
  ['<(?:a|b)*(?=>!)', '<', 'ab', '>!'],
  ['(?<=x.*)a!', '', 'a!', ''],
  [r`(["'])(?:(?!\1).)*\1`, '"', 'x', '"'],
  [r`"(?:[^"\\]|\\.)*+"`, '"', r`text\n`, '"'],
  [',(?=(?:[^"]*"[^"]*")*[^"]*$)', '', 'one,"two, three",4,', ''],
  [r`"(\w+)":.*?"missing\1"`, '{', '"key":12,', '}'],
  ['--titlecase', '', 'the name of a rose, ', ''],
];

export function measureGrowth(directory: string): void {
  const path = join(directory, 'hard');
  printHead('hard job, one line', ...SIZES.map((mib) => `${mib} MiB`));
  for (const [job, start, middle, end] of HARD) {
    const costs = SIZES.map((mib) => {
      writeFileSync(path, `${start}${middle.repeat((mib * MIB) / middle.length)}${end}\n`);
      const { seconds, mebibytes } = costOf(job.startsWith('--') ? [job] : [job, 'x'], path, directory);
      return `${seconds.toFixed(2)} s, ${mebibytes} MiB`;
    });
    printRow(`\`${job.replaceAll('|', '\\|')}\``, ...costs);
  }
}
