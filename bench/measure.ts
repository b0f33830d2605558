// Runs whole processes, with a file on stdin.
import { type SpawnSyncReturns, spawnSync } from 'node:child_process';
import { closeSync, openSync } from 'node:fs';

export const MIB = 2 ** 20;
export const BETTERLETTERS = [process.execPath, 'bin/betterletters.cjs'];

// Node reads that bundle of certificates at every start, which is no cost of ours.
const { NODE_EXTRA_CA_CERTS: _, ...inherited } = process.env;
const env = { ...inherited, LC_ALL: 'C.UTF-8' };

export const isInstalled = (program: string): boolean => !spawnSync(program, ['--version']).error;

export function run(
  [program, ...args]: readonly string[],
  input: string,
  stdout: 'pipe' | 'ignore',
): SpawnSyncReturns<string> {
  const fd = openSync(input, 'r');
  const result = spawnSync(program, args, { stdio: [fd, stdout, 'pipe'], env, encoding: 'utf8', maxBuffer: Infinity });
  closeSync(fd);
  // Tools that search say 1 when they find nothing.
  if (result.status === null || result.status > 1)
    throw new Error(`${program} failed: ${result.error ?? result.stderr}`);
  return result;
}

/** Each command's median time in seconds. They take turns, so that a slow spell of the machine hits all alike. */
export function race(commands: readonly (readonly string[])[], input: string, runs: number): number[] {
  const rounds = Array.from({ length: runs }, () =>
    commands.map((command) => {
      const start = performance.now();
      run(command, input, 'ignore');
      return (performance.now() - start) / 1000;
    }),
  );
  return commands.map((_, index) => median(rounds.map((round) => round[index])));
}

export function median(values: readonly number[]): number {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export function printRow(...cells: readonly (string | number)[]): void {
  console.log(`| ${cells.join(' | ')} |`);
}

export function printHead(...titles: readonly string[]): void {
  console.log();
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}
