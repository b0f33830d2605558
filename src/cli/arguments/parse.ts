// Splits the command line into options and operands, by the option table.
import { OptionError } from '../../base/errors.js';
import { type GnuOption, getopt, UnknownOptionError } from '../../base/getopt.js';
import type { TransformOptions } from '../../job/options.js';
import { wayOutOf } from './habits.js';
import { OPTIONS, type OptionSpec } from './options.js';

/** The options that only the command has. */
export interface CommandOptions {
  readonly input?: readonly string[];
  readonly inPlace?: boolean;
  readonly backup?: string;
  readonly diff?: boolean;
  readonly glob?: readonly string[];
  readonly hidden?: boolean;
  readonly noIgnore?: boolean;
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
  /** Each `-r` and `--replace-literal`, in order. `options` has the last. */
  readonly replacements: readonly Pick<TransformOptions, 'replace' | 'replaceLiteral'>[];
  /** The long names of the other options whose value a later, different one has overridden. */
  readonly overridden: readonly string[];
}

const NEGATIVE_NUMBER = /^-(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?$/;

const SPECS = new Map(OPTIONS.map((spec) => [spec.long, spec]));
const TABLE = OPTIONS.map(
  ({ long, short, alias, value }): GnuOption<string> => ({
    name: long,
    short,
    long: alias ? [long, alias] : [long],
    value: long === 'exec' ? 'rest' : value === undefined ? undefined : 'required',
  }),
);

export function parseArguments(argv: readonly string[]): Arguments {
  const { options: given, operands } = split(argv);
  const options: Record<string, unknown> = {};
  const replacements: Arguments['replacements'][number][] = [];
  const overridden = new Set<string>();
  for (const [long, text] of given) {
    const name = long.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
    const spec = SPECS.get(long) as OptionSpec;
    const earlier = options[name];
    const value = spec.value ? readValue(spec, text, earlier) : true;
    if (name === 'replace' || name === 'replaceLiteral') replacements.push({ [name]: text });
    else options[name] = value;
    // Overriding the colour of an alias is everyday practice.
    if (earlier !== undefined && earlier !== value && !Array.isArray(value) && name !== 'color') overridden.add(long);
  }
  return { options: { ...options, ...replacements.at(-1) }, operands, replacements, overridden: [...overridden] };
}

function split(argv: readonly string[]) {
  try {
    return getopt(argv, TABLE, { permutes: true, abbreviates: false, dashedOperand: NEGATIVE_NUMBER });
  } catch (error) {
    throw error instanceof UnknownOptionError
      ? new OptionError(`${error.message}; ${wayOutOf(error.argument)}`)
      : error;
  }
}

function readValue({ long, value, choices, repeatable }: OptionSpec, text: string, earlier: unknown): unknown {
  if (repeatable || long === 'exec') return [...(Array.isArray(earlier) ? earlier : []), text];
  // Letting the last one win would drop a pattern in silence.
  if (earlier !== undefined && value === 'PATTERN')
    throw new OptionError(`--${long} is given twice; join the patterns with |`);
  if (choices && !choices.includes(text) && long !== 'language')
    throw new OptionError(`--${long} takes one of ${choices.join(', ')}, not '${text}'`);
  if (value !== 'N') return text;
  if (!/^\d+$/.test(text)) throw new OptionError(`--${long} takes a whole number, not '${text}'`);
  return Math.min(Number(text), Number.MAX_SAFE_INTEGER);
}
