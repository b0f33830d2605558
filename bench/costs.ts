// The parts of the benchmark that need no peer: start-up and memory.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeInput } from './inputs.js';
import { BETTERLETTERS, MIB, printHead, printRow, race, run } from './measure.js';

const r = String.raw;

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

/** The time and the peak memory of one run, on one thread. */
export function costOf(
  args: readonly string[],
  input: string,
  directory: string,
): { seconds: number; mebibytes: number } {
  const probe = join(directory, 'peak.cjs');
  writeFileSync(probe, "process.on('exit', () => console.error(process.resourceUsage().maxRSS));");
  const start = performance.now();
  const { stderr } = run(
    [process.execPath, '--require', probe, BETTERLETTERS[1], '--threads', '1', ...args],
    input,
    'ignore',
  );
  return { seconds: (performance.now() - start) / 1000, mebibytes: Math.round(Number(stderr) / 1024) };
}

export function measureMemory(directory: string, logs: Buffer, size: number): void {
  const inputs = [size / 10, size].map((each) => writeInput(join(directory, `logs-${each}`), logs, each));
  printHead('peak memory, one thread', ...[size / 10, size].map((each) => `${Math.round(each / MIB)} MiB of logs`));
  for (const args of [['--upper'], [r`(\w+)=(\w+)`, '$2=$1'], [r`(?<=blk_\s*)\d+`, 'N'], ['--secrets']]) {
    printRow(`\`${args.join(' ')}\``, ...inputs.map((input) => `${costOf(args, input, directory).mebibytes} MiB`));
  }
}
