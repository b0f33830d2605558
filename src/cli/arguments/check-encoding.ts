// Node turns each byte of an argument that is not UTF-8 into U+FFFD. Going on would search for, or write, the wrong text.
import { existsSync, readFileSync } from 'node:fs';
import { OptionError } from '../../base/errors.js';
import { textOf } from '../../base/raw-bytes.js';
import { REPLACEMENT_CHARACTER } from '../../base/strings.js';

/** Only here, on Linux, can a lost byte be told from a U+FFFD that was typed. */
const RAW_ARGUMENTS = '/proc/self/cmdline';

/** Puts the lost bytes back, as raw bytes. `argv` is the end of the process's command line. */
export function withRawBytes(argv: readonly string[]): readonly string[] {
  const isSuspect = (argument: string) => argument.includes(REPLACEMENT_CHARACTER);
  if (!argv.some(isSuspect) || !existsSync(RAW_ARGUMENTS)) return argv;
  const raw = textOf(readFileSync(RAW_ARGUMENTS)).split('\0').slice(0, -1);
  return argv.map((argument, index) => {
    const original = raw.at(index - argv.length);
    return isSuspect(argument) && original?.isWellFormed() === false ? original : argument;
  });
}

export function checkArgumentsAreUtf8(argv: readonly string[]): void {
  const index = argv.findIndex((argument) => !argument.isWellFormed());
  if (index < 0) return;
  throw new OptionError(
    `argument ${index + 1} is not valid UTF-8; write such a byte as an escape, or give such a file on standard input`,
  );
}
