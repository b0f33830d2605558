// Tells a language from a file's name or its `#!` line.
import { closeSync, openSync, readSync } from 'node:fs';
import { basename, extname } from 'node:path';
import { asBuffer } from '../base/strings.js';
import { LANGUAGES } from './languages/index.js';
import { LANGUAGE_NAMES, type LanguageName } from './names.js';

/** As much as Linux reads of a `#!` line. */
export const SHEBANG_BYTES = 256;
/** The options of `env` whose value is the next word. */
const ENV_OPTION_WITH_VALUE = /^(-[iv]*[uCPa]|--unset|--chdir|--argv0)$/;

const listing = (list: 'extensions' | 'fileNames' | 'interpreters', item: string): LanguageName | undefined =>
  LANGUAGE_NAMES.find((name) => LANGUAGES[name][list]?.includes(item));

export function languageOfName(path: string): LanguageName | undefined {
  return listing('fileNames', basename(path)) ?? listing('extensions', extname(path).slice(1).toLowerCase());
}

export function languageOfShebang(source: Uint8Array): LanguageName | undefined {
  const line = /^#!(.*)/.exec(asBuffer(source).toString('latin1', 0, SHEBANG_BYTES))?.[1];
  if (line === undefined) return undefined;
  const [program, ...words] = line.trim().split(/\s+/);
  const interpreter = basename(program) === 'env' ? commandOfEnv(words) : program;
  return listing('interpreters', basename(interpreter ?? '').replace(/-?\d[\d.]*[a-z]?$/, ''));
}

function commandOfEnv(words: readonly string[]): string | undefined {
  return words
    .map((word) => word.replace(/^(-[iv]*S|--split-string=)|["']/g, ''))
    .find((word, at) => /^[^-=][^=]*$/.test(word) && !ENV_OPTION_WITH_VALUE.test(words[at - 1] ?? ''));
}

/** Only a file without an ending is opened. One that cannot be read is of no language. */
export function languageOfFile(path: string): LanguageName | undefined {
  const named = languageOfName(path);
  if (named || extname(path) !== '') return named;
  let fd: number | undefined;
  try {
    fd = openSync(path, 'r');
    const head = new Uint8Array(SHEBANG_BYTES);
    return languageOfShebang(head.subarray(0, readSync(fd, head)));
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
