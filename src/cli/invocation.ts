// Decides which operands are the scope, the replacement and the files, and checks the command's own options.
import { OptionError } from '../base/errors.js';
import { STDIN_PATH } from '../io/files/inputs.js';
import { givenAmong, OPTION_TYPES, SCOPES } from '../job/check-options.js';
import { flagOf, type TransformOptions } from '../job/options.js';
import { wantsSecrets } from '../job/secrets.js';
import type { Arguments, CommandOptions } from './parse-arguments.js';

export interface Invocation {
  readonly transform: TransformOptions;
  readonly command: CommandOptions;
  /** Never empty: with no file it names stdin. */
  readonly paths: readonly string[];
  /** The replacement, if it was an operand, and so may have been meant as a file. */
  readonly replacementOperand: string | undefined;
}

type Name = keyof (CommandOptions & TransformOptions);

const CONFLICTS: readonly (readonly [Name, Name])[] = [
  ['inPlace', 'diff'],
  ['quiet', 'diff'],
  ['exec', 'inPlace'],
  ['exec', 'diff'],
];

export function interpret({ options, operands }: Arguments): Invocation {
  const rest = [...operands];
  const scopeIsOption = givenAmong(options, SCOPES).length > 0;
  const scope = scopeIsOption ? options.scope : rest.shift();
  const replacementOperand =
    scopeIsOption || options.delete || options.replace !== undefined ? undefined : rest.shift();

  const shared = Object.fromEntries(Object.entries(options).filter(([name]) => name in OPTION_TYPES));
  const transform = { ...shared, scope, replace: replacementOperand ?? options.replace };
  const named = [...rest, ...(options.input ?? [])];
  const paths = named.length > 0 ? named : [options.glob ? '.' : STDIN_PATH];
  if (options.exec && (named.length > 0 || options.glob))
    throw new OptionError('--exec takes its input from the command, so no file can be named');
  check(options, paths);
  return { transform, command: options, paths, replacementOperand };
}

function check(options: Arguments['options'], paths: readonly string[]): void {
  if (options.tr || options.sed) throw new OptionError(`${options.tr ? '--tr' : '--sed'} must be the first argument`);
  for (const [first, second] of CONFLICTS) {
    if (options[first] && options[second])
      throw new OptionError(`${flagOf(first)} cannot be combined with ${flagOf(second)}; choose one`);
  }
  if (options.inPlace && paths.includes(STDIN_PATH)) {
    throw new OptionError(
      '-i edits files in place, and standard input is none; name a file, or did you mean -I, which ignores case?',
    );
  }
  if (options.diff && wantsSecrets(options)) {
    throw new OptionError('--diff would print the secrets in its old lines; use --report to see where they are');
  }
  if (options.backup !== undefined && !options.inPlace) throw new OptionError('--backup needs --in-place');
  if (options.backup === '' || options.backup?.includes('/'))
    throw new OptionError('--backup takes a suffix such as .bak, with no slash');
  if (options.glob?.some((glob) => glob === '' || glob === '!'))
    throw new OptionError('the glob is empty; is a shell variable unset?');
  if (options.threads === 0) throw new OptionError('--threads takes a number from 1 up');
}
