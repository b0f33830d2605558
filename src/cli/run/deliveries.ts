// Where the result for one input goes: to stdout, back into the file, or into a diff.
import { type BigIntStats, fstatSync, statSync } from 'node:fs';
import { BetterlettersError } from '../../base/errors.js';
import { lazy } from '../../base/lazy.js';
import { DISCARD, type Sink } from '../../base/sink.js';
import { descriptorSink, STDIN, STDOUT } from '../../io/descriptors.js';
import { Differ } from '../../io/diff/differ.js';
import { coloured, PLAIN } from '../../io/diff/style.js';
import { AclSurvey } from '../../io/files/acl.js';
import { checkEditable, InPlaceWriter, prepareForManyEdits } from '../../io/files/in-place.js';
import { type Input, isBinary, nameOf, type OpenInput } from '../../io/files/inputs.js';
import type { Job } from '../../job/job.js';
import type { InputOptions } from '../../transform/transformer.js';
import type { Invocation } from '../arguments/invocation.js';
import { SearchResults } from '../print/search-results.js';
import type { Terminal } from '../print/terminal.js';
import { confirming } from './confirm.js';

/** Makes the sink that turns the input into the result. */
export type TransformInto = (output: Sink, options?: Pick<InputOptions, 'observer' | 'approve'>) => Sink;

export interface Delivery {
  /** Whether text goes to stdout. */
  readonly printsText: boolean;
  /** Whether an input without a match gives any output. */
  readonly passesText?: boolean;
  /** Whether threads may share an input, and write it to stdout or to nowhere. */
  readonly isShareable?: boolean;
  /** No more inputs are wanted. */
  readonly hasQuit?: boolean;
  /** Says, before the input is opened, whether to take it. */
  accepts?(input: Input): boolean;
  /** Whether it has had the file before, under any name. Asking counts as having it. */
  hasSeen?(open: OpenInput): boolean;
  open(input: Input, open: OpenInput, transformInto: TransformInto): OpenDelivery | Promise<OpenDelivery>;
}

export interface OpenDelivery {
  /** Takes the input. */
  readonly sink: Sink;
  /** After the input's end: what `finish` must wait for. */
  ready?(): Promise<void> | undefined;
  /** Called in the order of the inputs, if all went well. Returns whether the input is one to list. */
  finish?(): boolean;
  /** Called last, whether or not all went well. */
  close?(): void;
}

/** @param upcoming The files that may be delivered, in order. */
export function deliveryFor(
  { command, transform, paths }: Invocation,
  terminal: Terminal,
  job: Job,
  upcoming: () => readonly Input[],
): Delivery {
  if (command.inPlace) {
    const delivery = inPlace(
      command.backup,
      terminal,
      job,
      upcoming(),
      paths.length > 1 || command.filesFrom !== undefined,
    );
    return command.confirm ? confirming(delivery, job, terminal) : delivery;
  }
  if (command.diff) return asDiff(terminal, job.recipe.maxBuffer);
  if (command.quiet || command.listFiles)
    return { printsText: false, isShareable: command.quiet, open: (_input, _open, into) => ({ sink: into(DISCARD) }) };
  const onlyMatching = transform.onlyMatching ?? false;
  return command.search ? asSearchResults(terminal, job, onlyMatching) : toStdout(!onlyMatching);
}

function toStdout(passesText: boolean): Delivery {
  return {
    printsText: true,
    passesText,
    isShareable: true,
    open({ path }, open, transformInto) {
      refuseOwnOutput(path, open);
      return { sink: transformInto(descriptorSink(STDOUT)) };
    },
  };
}

function asSearchResults(terminal: Terminal, job: Job, onlyMatching: boolean): Delivery {
  const style = {
    colors: terminal.colorsFor(STDOUT),
    lineBreaks: job.dialect.lineBreaks,
    onlyMatching,
    hidesMatches: job.secrets !== undefined,
  };
  return {
    printsText: true,
    open({ path }, open, transformInto) {
      refuseOwnOutput(path, open);
      const results = new SearchResults(terminal.redact(path), style, descriptorSink(STDOUT));
      return { sink: results.around(transformInto(DISCARD, { observer: results })), close: () => results.abandon() };
    },
  };
}

const outputStats = lazy(() => fstatSync(STDOUT, { bigint: true }));

/** Reading what we write would never end. */
function refuseOwnOutput(path: string, { stats }: OpenInput): void {
  const output = outputStats();
  if (!stats.isFile() || stats.dev !== output.dev || stats.ino !== output.ino) return;
  throw new BetterlettersError('io', `${nameOf(path)} is also the output; use --in-place to edit a file`);
}

const MANY_EDITS = 32;

/** @param mayRepeat The same path may come twice. */
function inPlace(
  suffix: string | undefined,
  terminal: Terminal,
  job: Job,
  inputs: readonly Input[],
  mayRepeat: boolean,
): Delivery {
  if (inputs.length >= MANY_EDITS) prepareForManyEdits();
  const acls = new AclSurvey(inputs.map(({ path }) => path));
  const seen = new SeenFiles();
  return {
    printsText: false,
    accepts({ path, walked, isRegular }) {
      if (!isRegular) checkEditable(path);
      return !(walked && suffix && path.endsWith(suffix));
    },
    hasSeen: ({ stats }) => !seen.add(stats),
    open({ path, walked }, open, transformInto) {
      const isText = walked || job.takesNul || !isBinary(open, job.detection);
      const backupPath = suffix && path + suffix;
      const writer = new InPlaceWriter(path, open, { acls, backupPath, isNoLink: walked });
      const finish = () => {
        writer.install();
        if (!writer.changed) return false;
        if (!isText) terminal.say(`${path} is a binary file, and was changed; it may be damaged`);
        // The rename has made it another file, and the backup is new too.
        if (mayRepeat) for (const made of backupPath ? [path, backupPath] : [path]) seen.addPath(made);
        return true;
      };
      return { sink: transformInto(writer), ready: () => writer.flushed, finish, close: () => writer.abandon() };
    },
  };
}

function asDiff(terminal: Terminal, maxBuffer: number): Delivery {
  const colors = terminal.colorsFor(STDOUT);
  const seen = new SeenFiles();
  return {
    printsText: true,
    hasSeen: ({ fd, stats }) => fd !== STDIN && !seen.add(stats),
    open({ path }, open, transformInto) {
      refuseOwnOutput(path, open);
      const differ = new Differ(path, colors ? coloured(colors) : PLAIN, descriptorSink(STDOUT), maxBuffer);
      return { sink: differ.watching(transformInto(differ.after)), close: () => differ.abandon() };
    },
  };
}

/** Knows a file under any of its names. */
class SeenFiles {
  private readonly identities = new Set<string>();

  /** Returns false if the file was seen before. */
  add({ dev, ino }: BigIntStats): boolean {
    return this.identities.size < this.identities.add(`${dev}:${ino}`).size;
  }

  addPath(path: string): void {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    if (stats) this.add(stats);
  }
}
