// Reads a command line as GNU's getopt_long does. Commander cannot: it lacks `-i.bak` beside `-i`, abbreviations, and
// the order of the options.
import { OptionError } from './errors.js';

export interface GnuOption<Name extends string> {
  readonly name: Name;
  /** One letter for each short form. */
  readonly short?: string;
  readonly long?: readonly string[];
  /** An optional value must be attached to its option. `rest` makes a value of each argument that is left. */
  readonly value?: 'required' | 'optional' | 'rest';
}

export interface GnuArguments<Name extends string> {
  /** In the order given. A flag's value is ''. */
  readonly options: readonly (readonly [Name, string])[];
  readonly operands: readonly string[];
}

export interface GnuSyntax {
  /** Options may follow operands. */
  readonly permutes: boolean;
  /** A long option may be cut short, as long as that leaves no doubt. */
  readonly abbreviates: boolean;
  /** Operands that start with a dash, other than `-`. */
  readonly dashedOperand?: RegExp;
}

/** An option that the table lacks, or that was given a value and takes none. */
export class UnknownOptionError extends OptionError {
  /** @param argument All of the argument that it is in. */
  constructor(
    message: string,
    readonly argument: string,
  ) {
    super(message);
  }
}

export function getopt<Name extends string>(
  argv: readonly string[],
  table: readonly GnuOption<Name>[],
  { permutes, abbreviates, dashedOperand }: GnuSyntax,
): GnuArguments<Name> {
  const options: [Name, string][] = [];
  const operands: string[] = [];
  let next = 0;
  const take = ({ name, value }: GnuOption<Name>, spelling: string, attached: string | undefined) => {
    if (value === 'rest' && argv[next] === '--') next++;
    const given = attached ?? (value === 'required' || value === 'rest' ? argv[next++] : '');
    if (given === undefined) throw new OptionError(`option ${spelling} needs a value`);
    options.push([name, given]);
    while (value === 'rest' && next < argv.length) options.push([name, argv[next++]]);
  };

  for (let argument = argv[next++]; argument !== undefined && argument !== '--'; argument = argv[next++]) {
    if (argument.startsWith('--')) {
      const [spelling] = argument.split('=', 1);
      const attached = spelling === argument ? undefined : argument.slice(spelling.length + 1);
      const [option, rival] = findLong(table, spelling.slice(2), abbreviates);
      if (!option || rival)
        throw new UnknownOptionError(`${rival ? 'ambiguous' : 'unknown'} option ${spelling}`, argument);
      if (attached !== undefined && !option.value)
        throw new UnknownOptionError(`option ${spelling} takes no value`, argument);
      take(option, spelling, attached);
    } else if (argument.startsWith('-') && argument !== '-' && !dashedOperand?.test(argument)) {
      for (let at = 1; at < argument.length; at++) {
        const option = table.find(({ short }) => short?.includes(argument[at]));
        if (!option) throw new UnknownOptionError(`unknown option -${argument[at]}`, argument);
        take(option, `-${argument[at]}`, (option.value && argument.slice(at + 1)) || undefined);
        if (option.value) break;
      }
    } else {
      operands.push(argument);
      if (!permutes) break;
    }
  }
  return { options, operands: operands.concat(argv.slice(next)) };
}

function findLong<Option extends GnuOption<string>>(table: readonly Option[], name: string, abbreviates: boolean) {
  const exact = table.filter(({ long }) => long?.includes(name));
  if (exact.length > 0 || !abbreviates) return exact;
  return table.filter(({ long }) => long?.some((each) => each.startsWith(name)));
}
