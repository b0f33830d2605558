// GNU sed's command line, turned into an editor and a list of files.
import { readFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { OptionError } from '../base/errors.js';
import { type GnuOption, getopt } from '../base/getopt.js';
import type { Sink } from '../base/sink.js';
import { LF } from '../base/utf8.js';
import { STDIN } from '../io/descriptors.js';
import { STDIN_PATH } from '../io/files/inputs.js';
import { trying } from '../io/system-error.js';
import { Charset } from './charset.js';
import { type Editor, lineEditor } from './editor.js';
import { splitOffStages } from './leading-stages.js';
import { parseScript } from './script-parser.js';
import { streamEditor } from './stream-editor.js';

const OPTIONS = [
  { name: 'quiet', short: 'n', long: ['quiet', 'silent'] },
  { name: 'expression', short: 'e', long: ['expression'], value: 'required' },
  { name: 'file', short: 'f', long: ['file'], value: 'required' },
  { name: 'extended', short: 'Er', long: ['regexp-extended'] },
  { name: 'inPlace', short: 'i', long: ['in-place'], value: 'optional' },
  { name: 'separate', short: 's', long: ['separate'] },
  { name: 'nullData', short: 'z', long: ['null-data', 'zero-terminated'] },
  // We always behave as these ask.
  { name: 'anyway', short: 'ub', long: ['unbuffered', 'binary', 'sandbox', 'follow-symlinks'] },
  { name: '--posix', long: ['posix'] },
  { name: '--debug', long: ['debug'] },
  { name: '-l', short: 'l', long: ['line-length'], value: 'required' },
  { name: 'help', long: ['help'] },
  { name: 'version', long: ['version'] },
] as const satisfies readonly GnuOption<string>[];

export interface SedInvocation {
  readonly paths: readonly string[];
  /** Each file is a stream of lines by itself. */
  readonly separate: boolean;
  /** The suffix of `-i`, which may be empty. */
  readonly inPlace: string | undefined;
  openEditor(output: Sink): Editor;
}

export function compileSed(argv: readonly string[], env: NodeJS.ProcessEnv): SedInvocation | 'help' | 'version' {
  const { options, operands } = getopt(argv, OPTIONS, { permutes: true, abbreviates: true });
  const given = new Map(options);
  if (given.has('help')) return 'help';
  if (given.has('version')) return 'version';
  const refused = options.find(([name]) => name.startsWith('-'));
  if (refused) throw new OptionError(`--sed does not support the option ${refused[0]}`);

  const paths = [...operands];
  const pieces = options.flatMap(([name, value]) =>
    name === 'file' ? [readScript(value)] : name === 'expression' ? [Buffer.from(value)] : [],
  );
  if (pieces.length === 0 && paths.length === 0) throw new OptionError('--sed needs a script');
  const charset = new Charset(env);
  const script = (pieces.length > 0 ? pieces : [Buffer.from(paths.shift() ?? '')])
    .map((piece) => charset.decode(piece))
    .join('\n');

  const quiet = given.has('quiet') || /^#n(\n|$)/.test(script);
  const settings = { quiet, charset, extended: given.has('extended'), delimiter: given.has('nullData') ? 0 : LF };
  const commands = parseScript(script, settings);
  return {
    paths,
    separate: given.has('separate') || given.has('inPlace'),
    inPlace: given.get('inPlace'),
    openEditor: (output) =>
      streamEditor(commands, settings, output) ?? lineEditor(splitOffStages(commands, settings), settings, output),
  };
}

function readScript(path: string): Buffer {
  const script = trying(`read ${path}`, () => readFileSync(path === STDIN_PATH ? STDIN : path));
  return script.at(-1) === LF ? script.subarray(0, -1) : script;
}

/** A `*` in the suffix stands for the file's name, and then the suffix may name another directory. */
export function backupPathFor(path: string, suffix: string): string | undefined {
  const name = (suffix.includes('*') ? suffix : `*${suffix}`).replaceAll('*', () => basename(path));
  if (name === basename(path)) return undefined;
  return isAbsolute(name) ? name : join(dirname(path), name);
}
