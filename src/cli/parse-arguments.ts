// Splits the command line into options and operands, by the option table.
import { Command, CommanderError, Option } from 'commander';
import { OptionError } from '../base/errors.js';
import type { TransformOptions } from '../job/options.js';
import { OPTIONS, type OptionSpec } from './option-table.js';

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
  readonly help?: boolean;
  readonly version?: boolean;
}

export interface Arguments {
  readonly options: TransformOptions & CommandOptions;
  readonly operands: readonly string[];
}

export function parseArguments(argv: readonly string[]): Arguments {
  const command = new Command()
    .helpOption(false)
    .argument('[operands...]')
    .exitOverride()
    .configureOutput({ outputError() {} });
  for (const spec of OPTIONS) addOption(command, spec);
  try {
    command.parse(argv, { from: 'user' });
  } catch (error) {
    throw error instanceof CommanderError ? reworded(error) : error;
  }
  return { options: command.opts(), operands: command.args };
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
  const [cause, suggestion] = message.replace(/^error: /, '').split('\n');
  if (suggestion) return new OptionError(`${cause}; ${suggestion.slice(1, -1).replace('Did', 'did')}`);
  const wayOut =
    code === 'commander.unknownOption'
      ? 'put -- before a pattern or replacement that starts with -, or see --help'
      : 'see --help';
  return new OptionError(`${cause}; ${wayOut}`);
}
