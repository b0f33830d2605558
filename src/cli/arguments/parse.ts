// Splits the command line into options and operands, by the options' definitions.
import { OptionError } from '../../base/errors.js';
import { type GnuOption, getopt, UnknownOptionError } from '../../base/getopt.js';
import { checkValues, flagOf, longNameOf } from '../../base/option.js';
import { wayOutOf } from './habits.js';
import { ALL_OPTIONS, type AllOptions, COMMAND_OPTIONS } from './options.js';

export interface Arguments {
  readonly options: AllOptions;
  readonly operands: readonly string[];
  /** Each `-r` and `--replace-literal`, in order. `options` has the last. */
  readonly replacements: readonly Pick<AllOptions, 'replace' | 'replaceLiteral'>[];
  /** The flags of the other options whose value a later, different one has overridden. */
  readonly overridden: readonly string[];
}

const NEGATIVE_NUMBER = /^-(?:\d+|\d*\.\d+)(?:e[+-]?\d+)?$/;

export function parseArguments(argv: readonly string[]): Arguments {
  const { options: given, operands } = split(argv);
  const options: Record<string, unknown> = {};
  const replacements: Arguments['replacements'][number][] = [];
  const overridden = new Set<string>();
  for (const [key, text] of given) {
    const { read, repeatable } = ALL_OPTIONS[key];
    const earlier = options[key];
    const value = read(text, flagOf(key), earlier);
    if (key === 'replace' || key === 'replaceLiteral') replacements.push({ [key]: text });
    else options[key] = value;
    // Overriding the colour of an alias is everyday practice.
    if (earlier !== undefined && earlier !== value && !repeatable && key !== 'color') overridden.add(flagOf(key));
  }
  Object.assign(options, replacements.at(-1));
  // The job checks the others, once the operands are among them.
  checkValues(options, ALL_OPTIONS, COMMAND_OPTIONS);
  return { options, operands, replacements, overridden: [...overridden] };
}

function split(argv: readonly string[]) {
  if (!argv.some((argument) => argument.startsWith('-'))) return { options: [], operands: argv };
  const table = Object.entries(ALL_OPTIONS).map(
    ([key, { short, alias, value }]): GnuOption<string> => ({
      name: key,
      short,
      long: alias ? [longNameOf(key), alias] : [longNameOf(key)],
      value: value === undefined ? undefined : value.endsWith('...') ? 'rest' : 'required',
    }),
  );
  try {
    return getopt(argv, table, { permutes: true, abbreviates: false, dashedOperand: NEGATIVE_NUMBER });
  } catch (error) {
    throw error instanceof UnknownOptionError
      ? new OptionError(`${error.message}; ${wayOutOf(error.argument)}`)
      : error;
  }
}
