// The texts of -h and --help.
import { type NamedOption, namedOptions, optionsBySection } from '../arguments/options.js';

export const SUMMARY = 'find text by pattern and replace, delete or change it';

export const USAGE = [
  'betterletters [OPTIONS] [SCOPE] [REPLACEMENT] [FILE...]',
  'betterletters --tr [OPTIONS] SET1 [SET2]',
  'betterletters --sed [OPTIONS] SCRIPT [FILE...]',
];

export const EXAMPLES: readonly (readonly [command: string, effect: string])[] = [
  ["echo Hello | betterletters 'H' 'J'", 'Jello'],
  ["betterletters '(\\w+), (\\w+)' '$2 $1' names.txt", 'swap two groups'],
  ["betterletters -d '\\s+$' notes.txt", 'trim the ends of lines'],
  ["betterletters -i old new -G '*.ts'", 'edit a tree in place'],
  ['./deploy.sh 2>&1 | betterletters --secrets', 'mask tokens and passwords'],
];

export const DESCRIPTION = [
  'SCOPE is a pattern that says where to act, and the actions say what to do there. Everything else passes through ' +
    'byte for byte. Without SCOPE the whole input is in scope. Without FILE, or with -, the input is stdin. ' +
    'A directory is walked.',
  'In REPLACEMENT, $1, \\1 and ${name} are groups, $0 is the match and $$ a dollar sign. One that names no group ' +
    'is written once for each character inside a capture group, which masks a secret and keeps its length.',
  'The exit status is 0 when done, 1 if --fail-any or --fail-none fired, and 2 after an error.',
];

const WIDTH = 80;
const LABEL_WIDTH = 30;

export function shortHelp(): string {
  const common = namedOptions()
    .filter((option) => option.common)
    .map(optionRow);
  return page([exampleSection(), [`Usage: ${USAGE[0]}`], [...common, row('      --help', 'print every option')]]);
}

export function longHelp(): string {
  return page([
    exampleSection(),
    ['Usage:', ...USAGE.map((usage) => `  ${usage}`)],
    ...DESCRIPTION.map((paragraph) => wrap(paragraph, WIDTH)),
    ...optionsBySection().map(({ title, options }) => [`${title}:`, ...options.map(optionRow)]),
  ]);
}

/** The option's help, with what the table knows about its values. */
export function fullHelpOf({ help, choices, value, alias, ...option }: NamedOption): string {
  const repeatable = option.repeatable && !value?.endsWith('...') ? true : undefined;
  return [help, choices && `: ${choices.join(', ')}`, repeatable && '; repeatable', alias && `; also --${alias}`].join(
    '',
  );
}

function page(sections: readonly (readonly string[])[]): string {
  return `${[[`betterletters: ${SUMMARY}`], ...sections].map((lines) => lines.join('\n')).join('\n\n')}\n`;
}

function exampleSection(): string[] {
  const width = Math.max(...EXAMPLES.map(([command]) => command.length));
  return EXAMPLES.map(([command, effect]) => `  ${command.padEnd(width)}  # ${effect}`);
}

function optionRow(option: NamedOption): string {
  const { short, long, value } = option;
  return row(`  ${short ? `-${short},` : '   '} --${long}${value ? ` ${value}` : ''}`, fullHelpOf(option));
}

function row(label: string, text: string): string {
  const indent = `\n${' '.repeat(LABEL_WIDTH)}`;
  return (
    (label.length < LABEL_WIDTH - 1 ? label.padEnd(LABEL_WIDTH) : label + indent) +
    wrap(text, WIDTH - LABEL_WIDTH).join(indent)
  );
}

function wrap(text: string, width: number): string[] {
  const lines: string[] = [];
  for (const word of text.split(' ')) {
    const last = lines.length - 1;
    if (last >= 0 && lines[last].length + 1 + word.length <= width) lines[last] += ` ${word}`;
    else lines.push(word);
  }
  return lines;
}
