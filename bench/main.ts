// Times the built command beside the peers that are installed, and prints the tables of docs/performance.md.
// usage: npm run bench -- [--mib 128] [--runs 3] [--seed 1] [--file PATH] [--gitleaks RULES]
//                         [JOB | sizes | start-up | memory | growth | trees | library]...
import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { inScratchDirectory } from '../scripts/scratch.js';
import { measureMemory, measureStartUp } from './costs.js';
import { measureGrowth } from './growth.js';
import { type Kind, makeBlock, writeInput } from './inputs.js';
import { type BenchJob, gitleaksJob, jobsFor } from './jobs.js';
import { measureLibrary } from './library.js';
import { BETTERLETTERS, isInstalled, MIB, median, printHead, printRow, race, run } from './measure.js';
import { measureTrees } from './trees.js';

/** Outputs are compared, and the fastest peer is picked, on this much. */
const SAMPLE = 4 * MIB;
const PARTS = ['sizes', 'start-up', 'memory', 'growth', 'trees', 'library'];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    mib: { type: 'string', default: '128' },
    runs: { type: 'string', default: '3' },
    seed: { type: 'string', default: '1' },
    file: { type: 'string' },
    gitleaks: { type: 'string' },
  },
});
const [size, runs] = [Number(values.mib) * MIB, Number(values.runs)];
const JOBS = [...jobsFor(Number(values.seed)), ...(values.gitleaks ? [gitleaksJob(values.gitleaks)] : [])];
const unknown = positionals.find((name) => !PARTS.includes(name) && !JOBS.some((job) => job.name === name));
if (unknown) throw new Error(`there is no job ${unknown}`);
const wanted = (name: string) => positionals.length === 0 || positionals.includes(name);
const labelOf = (peer: readonly string[]) => (peer.includes('-P') ? 'rg -P' : basename(peer[0]));

const blocks = new Map<Kind, Buffer>();

function blockOf(kind: Kind): Buffer {
  const block = blocks.get(kind) ?? (values.file ? readFileSync(values.file) : makeBlock(kind, Number(values.seed)));
  blocks.set(kind, block);
  return block;
}

interface Result {
  readonly name: string;
  /** On one thread, and by default. */
  readonly ratios: readonly number[];
}

type Inputs = (kind: Kind, size: number) => string;

function inputsIn(directory: string): Inputs {
  const made = new Map<string, string>();
  return (kind, bytes) => {
    const name = `${kind}-${bytes}`;
    const path = made.get(name) ?? writeInput(join(directory, name), blockOf(kind), bytes);
    made.set(name, path);
    return path;
  };
}

/** Gives no result if no peer is installed. */
function measureJob(job: BenchJob, inputs: Inputs): Result[] {
  const { name, input, args, peers, summarize, outputsDiffer, shareOfInput = 1 } = job;
  const installed = peers.filter(([program]) => isInstalled(program));
  if (installed.length === 0) return [];
  const sample = inputs(input, Math.min(SAMPLE, size) * shareOfInput);
  const outputs = installed.map((peer) => run(peer, sample, 'pipe').stdout);
  const ours = run([...BETTERLETTERS, ...args], sample, 'pipe').stdout;
  if (!outputsDiffer && (summarize?.(ours) ?? ours) !== outputs[0])
    throw new Error(`${name}: our output is not that of ${labelOf(installed[0])}`);

  const agreeing = installed.filter((_, index) => outputs[index] === outputs[0]);
  const heats = agreeing.length > 1 ? race(agreeing, sample, 3) : [0];
  const peer = agreeing[heats.indexOf(Math.min(...heats))];
  // The drop-in front ends use one thread anyway.
  const alone = args[0] === '--tr' || args[0] === '--sed' ? args : ['--threads', '1', ...args];
  const [theirs, ...times] = race(
    [peer, [...BETTERLETTERS, ...alone], [...BETTERLETTERS, ...args]],
    inputs(input, size * shareOfInput),
    runs,
  );
  printRow(
    name,
    `${labelOf(peer)} ${theirs.toFixed(2)} s`,
    ...times.map((time) => `${time.toFixed(2)} s, ${(theirs / time).toFixed(1)}x`),
  );
  return [{ name, ratios: times.map((time) => theirs / time) }];
}

function printSummary(results: readonly Result[]): void {
  const columns = [0, 1].map((column) => results.map(({ ratios }) => ratios[column]));
  const times = (ratio: number) => `${ratio.toFixed(1)}x`;
  const mean = (ratios: number[]) => Math.exp(ratios.reduce((sum, ratio) => sum + Math.log(ratio), 0) / ratios.length);
  const worst = (ratios: number[]) =>
    `${times(Math.min(...ratios))}, ${results[ratios.indexOf(Math.min(...ratios))].name}`;
  printRow(`geometric mean of ${results.length}`, '', ...columns.map(mean).map(times));
  printRow('median', '', ...columns.map(median).map(times));
  printRow('worst', '', ...columns.map(worst));
}

function measureJobs(title: string, jobs: readonly BenchJob[], inputs: Inputs): Result[] {
  if (jobs.length > 0) printHead(title, 'fastest peer', 'one thread', 'default');
  return jobs.flatMap((job) => measureJob(job, inputs));
}

function measureSizes(inputs: Inputs): void {
  const sizes = [1, 16, 64];
  printHead('smaller input', ...sizes.map((mib) => `${mib} MiB`));
  for (const { name, input, args, peers } of JOBS.filter((job) =>
    ['translate', 'literal', 'dates'].includes(job.name),
  )) {
    const peer = peers.find(([program]) => isInstalled(program));
    if (!peer) continue;
    const ratios = sizes.map((mib) => race([peer, [...BETTERLETTERS, ...args]], inputs(input, mib * MIB), 5));
    printRow(`${name}, beside ${labelOf(peer)}`, ...ratios.map(([theirs, ours]) => `${(theirs / ours).toFixed(2)}x`));
  }
}

await inScratchDirectory(async (directory) => {
  const inputs = inputsIn(directory);
  const jobs = JOBS.filter(({ name }) => wanted(name));
  const results = measureJobs(
    'job',
    jobs.filter((job) => !job.standsApart),
    inputs,
  );
  if (results.length > 0) printSummary(results);
  measureJobs(
    'in no average',
    jobs.filter((job) => job.standsApart),
    inputs,
  );
  if (wanted('sizes')) measureSizes(inputs);
  if (wanted('start-up')) measureStartUp(directory);
  if (wanted('memory')) measureMemory(directory, blockOf('logs'), 4 * size);
  if (wanted('growth')) measureGrowth(directory);
  if (wanted('trees')) measureTrees(directory, blockOf('prose'), runs);
  if (wanted('library')) await measureLibrary(blockOf('logs').toString(), blockOf('cyrillic').toString());
});
