// The parts of the benchmark that need no peer: start-up, memory, and the growth of hard patterns.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeInput } from './inputs.js';
import { BETTERLETTERS, printHead, printRow, race, run } from './measure.js';

const r = String.raw;
const MIB = 2 ** 20;

export function measureStartUp(directory: string): void {
  const [script, line] = [join(directory, 'empty.cjs'), join(directory, 'line')];
  writeFileSync(script, '');
  writeFileSync(line, 'Hello, schoene world\n');
  const jobs = [[r`\w+o`, 'x'], ['--secrets'], ['--german']];
  const [bare, ...times] = race(
    [[process.execPath, script], ...jobs.map((args) => [...BETTERLETTERS, ...args])],
    line,
    41,
  );
  printHead('one line', 'time', 'times bare `node`');
  for (const [index, time] of times.entries())
    printRow(`\`${jobs[index].join(' ')}\``, `${(1000 * time).toFixed(0)} ms`, (time / bare).toFixed(2));
}

export function measureMemory(directory: string, logs: Buffer, size: number): void {
  const probe = join(directory, 'peak.cjs');
  writeFileSync(probe, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");
  const inputs = [size / 10, size].map((each) => writeInput(join(directory, `logs-${each}`), logs, each));
  printHead('peak memory, one thread', ...[size / 10, size].map((each) => `${Math.round(each / MIB)} MiB of logs`));
  for (const args of [['--upper'], [r`(\w+)=(\w+)`, '$2=$1'], [r`(?<=blk_\s*)\d+`, 'N'], ['--secrets']]) {
    const command = [process.execPath, '--require', probe, BETTERLETTERS[1], '--threads', '1', ...args];
    printRow(
      `\`${args.join(' ')}\``,
      ...inputs.map((input) => `${Math.round(Number(run(command, input, 'ignore').stderr) / 1024)} MiB`),
    );
  }
}

/** A pattern, and the start, the repeated middle and the end of a line that is hard for it. */
const HARD = [
  ['^(?:a+)+$', '', 'a', '!'],
  [r`\s+$`, '', ' ', 'x'],
  ['.*.*=.*', '', 'x', ''],
  ['(?:a|b|ab)*(?=cd)', '', 'ab', 'c-cx'],
  ['<(?:a|b)*(?=>!)', '<', 'ab', '>!'],
  ['(?<=x.*)a!', '', 'a!', ''],
];

export function measureGrowth(directory: string): void {
  const path = join(directory, 'hard');
  printHead('hard pattern, one line', '1 MiB', '10 MiB');
  for (const [pattern, start, middle, end] of HARD) {
    const times = [1, 10].map((mib) => {
      writeFileSync(path, `${start}${middle.repeat((mib * MIB) / middle.length)}${end}\n`);
      return `${race([[...BETTERLETTERS, pattern, 'x']], path, 1)[0].toFixed(2)} s`;
    });
    printRow(`\`${pattern.replaceAll('|', '\\|')}\``, ...times);
  }
}
