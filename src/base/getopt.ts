// Reads a command line as GNU's getopt_long does. Commander cannot: it lacks `-i.bak` beside `-i`, and abbreviations.
import { OptionError } from './errors.js';

export interface GnuOption<Name extends string> {
  readonly name: Name;
  /** One letter for each short form. */
  readonly short?: string;
  readonly long?: readonly string[];
  /** An optional value must be attached to its option. */
  readonly value?: 'required' | 'optional';
}

export interface GnuArguments<Name extends string> {
  /** In the order given. A flag's value is ''. */
  readonly options: readonly (readonly [Name, string])[];
  readonly operands: readonly string[];
}

/** @param permute Options may follow operands. */
export function getopt<Name extends string>(
  argv: readonly string[],
  table: readonly GnuOption<Name>[],
  permute: boolean,
): GnuArguments<Name> {
  const options: [Name, string][] = [];
  const operands: string[] = [];
  const rest = [...argv];
  const take = ({ name, value }: GnuOption<Name>, spelling: string, attached: string | undefined) => {
    const given = attached ?? (value === 'required' ? rest.shift() : '');
    if (given === undefined) throw new OptionError(`option ${spelling} needs a value`);
    options.push([name, given]);
  };

  for (let argument = rest.shift(); argument !== undefined && argument !== '--'; argument = rest.shift()) {
    if (argument.startsWith('--')) {
      const [spelling, attached] = argument.split(/=(.*)/s);
      const option = findLong(table, spelling);
      if (attached !== undefined && !option.value) throw new OptionError(`option ${spelling} takes no value`);
      take(option, spelling, attached);
    } else if (argument.startsWith('-') && argument !== '-') {
      for (let at = 1; at < argument.length; at++) {
        const option = table.find(({ short }) => short?.includes(argument[at]));
        if (!option) throw new OptionError(`unknown option -${argument[at]}`);
        take(option, `-${argument[at]}`, (option.value && argument.slice(at + 1)) || undefined);
        if (option.value) break;
      }
    } else {
      operands.push(argument);
      if (!permute) break;
    }
  }
  return { options, operands: [...operands, ...rest] };
}

function findLong<Name extends string>(table: readonly GnuOption<Name>[], spelling: string): GnuOption<Name> {
  const name = spelling.slice(2);
  const exact = table.filter(({ long }) => long?.includes(name));
  const [option, rival] =
    exact.length > 0 ? exact : table.filter(({ long }) => long?.some((each) => each.startsWith(name)));
  if (!option || rival) throw new OptionError(`${rival ? 'ambiguous' : 'unknown'} option ${spelling}`);
  return option;
}
