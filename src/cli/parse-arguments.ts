// Splits the command line into options and operands, by the option table.
import { Command, CommanderError, Option } from 'commander';
import { OptionError } from '../base/errors.js';
import type { TransformOptions } from '../job/options.js';
import { OPTIONS, type OptionSpec, spellingsOf } from './option-table.js';

/** The options that only the command has. */
export interface CommandOptions {
  readonly input?: readonly string[];
  readonly inPlace?: boolean;
  readonly backup?: string;
  readonly diff?: boolean;
  readonly glob?: readonly string[];
  readonly hidden?: boolean;
  /** False after `--no-ignore`. */
  readonly ignore?: boolean;
  readonly quiet?: boolean;
  readonly failAny?: boolean;
  readonly failNone?: boolean;
  readonly stats?: boolean;
  readonly color?: 'auto' | 'always' | 'never';
  readonly threads?: number;
  readonly report?: string;
  /** The command and its arguments. */
  readonly exec?: readonly string[];
  readonly listSecrets?: boolean;
  readonly explain?: boolean;
  readonly tr?: boolean;
  readonly sed?: boolean;
  readonly help?: boolean;
  readonly completions?: 'bash' | 'zsh' | 'fish';
  readonly version?: boolean;
}

export interface Arguments {
  readonly options: TransformOptions & CommandOptions;
  readonly operands: readonly string[];
}

export function parseArguments(argv: readonly string[]): Arguments {
  // Setting up every option would be a tenth of our start-up. They are all needed only to suggest one for a typo.
  const flags = argv.filter((argument) => argument.startsWith('-'));
  if (flags.length === 0) return { options: {}, operands: argv };
  try {
    return parseBy(
      OPTIONS.filter((spec) => flags.some((flag) => mayName(flag, spec))),
      argv,
    );
  } catch {
    return parseBy(OPTIONS, argv);
  }
}

function mayName(flag: string, { short, long, alias = long }: OptionSpec): boolean {
  return flag.startsWith('--')
    ? flag.includes(long) || flag.includes(alias)
    : short !== undefined && flag.includes(short);
}

function parseBy(specs: readonly OptionSpec[], argv: readonly string[]): Arguments {
  const command = new Command()
    .helpOption(false)
    .argument('[operands...]')
    .exitOverride()
    .configureOutput({ outputError() {} });
  for (const spec of specs) addOption(command, spec);
  const { own, exec } = splitAtExec(argv);
  try {
    command.parse(own, { from: 'user' });
  } catch (error) {
    throw error instanceof CommanderError ? reworded(error) : error;
  }
  return { options: { ...command.opts(), exec }, operands: command.args };
}

/** All that follows `--exec` is another program's, so commander must not see it. */
function splitAtExec(argv: readonly string[]): { own: readonly string[]; exec?: readonly string[] } {
  for (let at = 0; at < argv.length && argv[at] !== '--'; at += awaitsValue(argv[at]) ? 2 : 1) {
    const [flag, attached] = argv[at].split(/=(.*)/s);
    if (flag !== '--exec') continue;
    const rest = argv.slice(argv[at + 1] === '--' ? at + 2 : at + 1);
    const exec = attached === undefined ? rest : [attached, ...rest];
    if (!exec[0]) throw new OptionError('--exec needs a command after it');
    return { own: argv.slice(0, at), exec };
  }
  return { own: argv };
}

function awaitsValue(argument: string): boolean {
  const takesValue = (flag: string) =>
    flag !== '--exec' && OPTIONS.some((spec) => spec.value && spellingsOf(spec).includes(flag));
  if (!argument.startsWith('-')) return false;
  if (argument.startsWith('--')) return takesValue(argument);
  const letters = [...argument.slice(1)];
  return letters.length > 0 && letters.findIndex((letter) => takesValue(`-${letter}`)) === letters.length - 1;
}

function addOption(command: Command, spec: OptionSpec): void {
  const { short, long, alias, value } = spec;
  const option = new Option(`${short ? `-${short}, ` : ''}--${long}${value ? ` <${value}>` : ''}`);
  if (value) option.argParser((text, earlier: unknown) => readValue(spec, text, earlier));
  command.addOption(option);
  if (alias) command.addOption(new Option(`--${alias}`).implies({ [option.attributeName()]: true }));
}

function readValue({ long, value, choices, repeatable }: OptionSpec, text: string, earlier: unknown): unknown {
  if (repeatable) return [...(Array.isArray(earlier) ? earlier : []), text];
  // Letting the last one win would drop a pattern in silence.
  if (earlier !== undefined && value === 'PATTERN')
    throw new OptionError(`--${long} is given twice; join the patterns with |`);
  if (choices && !choices.includes(text))
    throw new OptionError(`--${long} takes one of ${choices.join(', ')}, not '${text}'`);
  if (value !== 'N') return text;
  if (!/^\d+$/.test(text)) throw new OptionError(`--${long} takes a whole number, not '${text}'`);
  return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
}

function reworded({ code, message }: CommanderError): OptionError {
  // What follows the = of a mistyped option may be a secret.
  const [cause, suggestion] = message
    .replace(/^error: /, '')
    .replace(/=.*'/s, "'")
    .split('\n');
  if (suggestion) return new OptionError(`${cause}; ${suggestion.slice(1, -1).replace('Did', 'did')}`);
  const wayOut =
    code === 'commander.unknownOption'
      ? 'put -- before a pattern or replacement that starts with -, or see --help'
      : 'see --help';
  return new OptionError(`${cause}; ${wayOut}`);
}
