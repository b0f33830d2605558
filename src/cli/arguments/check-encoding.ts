// Node turns each byte of an argument that is not UTF-8 into U+FFFD. Going on would search for, or write, the wrong text.
import { isUtf8 } from 'node:buffer';
import { existsSync, readFileSync } from 'node:fs';
import { OptionError } from '../../base/errors.js';
import { REPLACEMENT_CHARACTER } from '../../base/strings.js';

/** Only here, on Linux, can a lost byte be told from a U+FFFD that was typed. */
const RAW_ARGUMENTS = '/proc/self/cmdline';

export function checkArgumentsAreUtf8(argv: readonly string[]): void {
  const index = argv.findIndex((argument) => argument.includes(REPLACEMENT_CHARACTER));
  if (index < 0 || !existsSync(RAW_ARGUMENTS) || isUtf8(readFileSync(RAW_ARGUMENTS))) return;
  throw new OptionError(
    `argument ${index + 1} is not valid UTF-8; write such a byte as an escape, or give such a file on standard input`,
  );
}
