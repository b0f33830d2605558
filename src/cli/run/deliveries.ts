// Where the result for one input goes: to stdout, back into the file, or into a diff.
import { fstatSync, statSync } from 'node:fs';
import { BetterlettersError } from '../../base/errors.js';
import { DISCARD, type Sink } from '../../base/sink.js';
import { descriptorSink, STDOUT } from '../../io/descriptors.js';
import { AclSurvey } from '../../io/files/acl.js';
import { checkEditable, InPlaceWriter } from '../../io/files/in-place.js';
import { type Input, isBinary, nameOf, type OpenInput, STDIN_PATH } from '../../io/files/inputs.js';
import type { Job } from '../../job/job.js';
import type { CommandOptions } from '../arguments/options.js';
import type { Terminal } from '../print/terminal.js';

export interface Delivery {
  /** Whether text goes to stdout. */
  readonly printsText: boolean;
  /** Says, before the input is opened, whether to take it. */
  accepts(input: Input): boolean;
  /** `transformInto` makes the sink that turns the input into the result. */
  open(path: string, input: OpenInput, transformInto: (output: Sink) => Sink): OpenDelivery;
}

export interface OpenDelivery {
  /** Takes the input. */
  readonly sink: Sink;
  /** Called last, whether or not all went well. */
  close?(): void;
}

export async function deliveryFor(
  options: CommandOptions,
  terminal: Terminal,
  job: Job,
  inputs: readonly Input[],
): Promise<Delivery> {
  if (options.inPlace) return inPlace(options.backup, terminal, job, inputs);
  if (options.diff) return await asDiff(terminal, job.recipe.maxBuffer);
  return options.quiet
    ? { printsText: false, accepts: () => true, open: (_path, _input, into) => ({ sink: into(DISCARD) }) }
    : toStdout();
}

function toStdout(): Delivery {
  return {
    printsText: true,
    accepts: () => true,
    open(path, input, transformInto) {
      refuseOwnOutput(path, input);
      return { sink: transformInto(descriptorSink(STDOUT)) };
    },
  };
}

/** Reading what we write would never end. */
function refuseOwnOutput(path: string, { stats }: OpenInput): void {
  const output = fstatSync(STDOUT);
  if (!stats.isFile() || stats.dev !== output.dev || stats.ino !== output.ino) return;
  throw new BetterlettersError('io', `${nameOf(path)} is also the output; use --in-place to edit a file`);
}

function inPlace(suffix: string | undefined, terminal: Terminal, job: Job, inputs: readonly Input[]): Delivery {
  const acls = new AclSurvey(inputs.map(({ path }) => path));
  const seen = new SeenFiles();
  return {
    printsText: false,
    accepts({ path, walked }) {
      checkEditable(path);
      return !(walked && suffix && path.endsWith(suffix)) && seen.add(path);
    },
    open(path, input, transformInto) {
      const isText = job.dialect.lineBreaks.has(0) || !isBinary(input, job.detection);
      const backupPath = suffix && path + suffix;
      const writer = new InPlaceWriter(path, input.fd, { acls, backupPath });
      const close = () => {
        writer.abandon();
        if (writer.changed && !isText) terminal.say(`${path} is a binary file, and was changed; it may be damaged`);
        // The rename has made it another file, and the backup is new too.
        if (writer.changed) for (const made of backupPath ? [path, backupPath] : [path]) seen.add(made);
      };
      return { sink: transformInto(writer), close };
    },
  };
}

async function asDiff(terminal: Terminal, maxBuffer: number): Promise<Delivery> {
  const { Differ } = await import('../../io/diff/differ.js');
  const { coloured, PLAIN } = await import('../../io/diff/style.js');
  const colors = await terminal.colorsFor(STDOUT);
  const seen = new SeenFiles();
  return {
    printsText: true,
    accepts: ({ path }) => path === STDIN_PATH || seen.add(path),
    open(path, input, transformInto) {
      refuseOwnOutput(path, input);
      const differ = new Differ(path, colors ? coloured(colors) : PLAIN, descriptorSink(STDOUT), maxBuffer);
      return { sink: differ.watching(transformInto(differ.after)), close: () => differ.abandon() };
    },
  };
}

/** Knows a file under any of its names. */
class SeenFiles {
  private readonly identities = new Set<string>();

  /** Returns false if the file was seen before. */
  add(path: string): boolean {
    try {
      const { dev, ino } = statSync(path, { bigint: true });
      return this.identities.size < this.identities.add(`${dev}:${ino}`).size;
    } catch {
      // Opening it will report the error.
      return true;
    }
  }
}
