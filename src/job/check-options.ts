// Refuses options that are wrong, or wrong together, before any work starts.
import { OptionError } from '../base/errors.js';
import { checkOptionTypes, type OptionTypes } from '../base/option-types.js';
import { flagOf, listOf, type TransformOptions } from './options.js';

type Name = keyof TransformOptions;

export const OPTION_TYPES: OptionTypes<TransformOptions> = {
  scope: 'a string or a list of strings',
  rules: 'a string or a list',
  secrets: 'true or false',
  secretEnv: 'a string or a list of strings',
  secretFile: 'a string or a list of strings',
  replace: 'a string',
  replaceLiteral: 'a string',
  eachCharacter: 'true or false',
  delete: 'true or false',
  squeeze: 'true or false',
  upper: 'true or false',
  lower: 'true or false',
  titlecase: 'true or false',
  normalize: 'true or false',
  symbols: 'true or false',
  invert: 'true or false',
  german: 'true or false',
  germanPreferOriginal: 'true or false',
  germanNaive: 'true or false',
  wholeMatch: 'true or false',
  ignoreCase: 'true or false',
  word: 'true or false',
  fixedStrings: 'true or false',
  srl: 'true or false',
  fuzzy: 'a whole number',
  fuzzyCosts: 'a string or a list',
  multiline: 'true or false',
  nullData: 'true or false',
  complement: 'true or false',
  lines: 'a string',
  within: 'a string',
  outside: 'a string',
  syntax: 'a string or a list of strings',
  query: 'a string or a list of strings',
  language: 'a string',
  except: 'a string or a list of strings',
  maxCount: 'a whole number',
  onlyMatching: 'true or false',
  encoding: 'a string',
  maxBuffer: 'a size',
  sizeLimit: 'a size',
  backtrackLimit: 'a whole number',
  nestLimit: 'a whole number',
};

export const ACTIONS: readonly Name[] = [
  'replace',
  'replaceLiteral',
  'delete',
  'squeeze',
  'upper',
  'lower',
  'titlecase',
  'normalize',
  'symbols',
  'german',
  'germanPreferOriginal',
  'germanNaive',
];
const SECRETS: readonly Name[] = ['secrets', 'secretEnv', 'secretFile'];
export const SCOPES: readonly Name[] = ['scope', 'rules', ...SECRETS];
const NEED_A_SCOPE: readonly Name[] = ['delete', 'squeeze', 'complement', 'except', 'fuzzy', 'srl'];
const PATTERNS: readonly Name[] = ['scope', 'lines', 'within', 'outside', 'except', 'query'];
/** The first is of no use without one of the others. */
const DEPENDENT: readonly (readonly Name[])[] = [
  ['invert', 'symbols'],
  ['fuzzyCosts', 'fuzzy'],
  ['language', 'syntax', 'query'],
];
/** At most one of each list may be given. */
const EXCLUSIVE: readonly (readonly Name[])[] = [
  ['upper', 'lower', 'titlecase'],
  ['germanNaive', 'germanPreferOriginal'],
  ['replace', 'replaceLiteral'],
  ['eachCharacter', 'wholeMatch'],
  ['eachCharacter', 'squeeze'],
  ['srl', 'fixedStrings'],
  ...SECRETS.flatMap((secrets): Name[][] => [
    ['complement', secrets],
    ['fuzzy', secrets],
  ]),
];

export function givenAmong(options: TransformOptions, names: readonly Name[]): Name[] {
  return names.filter((name) => options[name] !== undefined && options[name] !== false);
}

export function checkOptions(options: TransformOptions): void {
  checkOptionTypes(options, OPTION_TYPES);
  const given = (names: readonly Name[]) => givenAmong(options, names);
  const describe = (name: Name) => (name === 'replace' ? 'a replacement' : flagOf(name));

  for (const name of given(PATTERNS)) {
    if (!listOf<unknown>(options[name]).includes('')) continue;
    const subject = name === 'scope' ? 'the scope' : `the pattern of ${flagOf(name)}`;
    throw new OptionError(`${subject} is empty; is a shell variable unset? To match everywhere on purpose, write (?:)`);
  }
  const [needy] = given(NEED_A_SCOPE);
  if (needy && given(SCOPES).length === 0)
    throw new OptionError(`${flagOf(needy)} needs a scope: give a pattern that says where`);

  for (const [name, ...needed] of DEPENDENT) {
    if (given([name]).length > 0 && given(needed).length === 0)
      throw new OptionError(`${flagOf(name)} needs ${needed.map(flagOf).join(' or ')}`);
  }

  const deleteAndOthers = ACTIONS.filter((name) => name !== 'delete').map((other): Name[] => ['delete', other]);
  for (const [first, second] of [...EXCLUSIVE, ...deleteAndOthers].map(given)) {
    if (second) throw new OptionError(`${describe(first)} cannot be combined with ${describe(second)}; choose one`);
  }
}
