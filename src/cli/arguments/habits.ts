// Knows the arguments that come from a habit of sed or tr, or from a slip of the fingers.
import { lazy } from '../../base/lazy.js';
import { namedOptions } from './options.js';

const SED_COMMAND =
  /^(?:[\d,$]*|\/[^/]+\/)(?:[sy]([/|#,@:!;])(?:\\.|(?!\1).)+\1(?:\\.|(?!\1).)*\1[gipeImM\d]*(?:;.*)?|(?<=[\d$/])[dp])$/s;
const TR_SET = lazy(
  () =>
    /^\[?(?:[^\p{L}\p{N}\\]|\\\w)*(?:(?:[\p{L}\p{N}]-[\p{L}\p{N}]|\[:[a-z]+:\]|\\\d{3}-\\\d{3})(?:[^\p{L}\p{N}\\]|\\\w)*)+$/u,
);
/** A name is suggested if it is at most this many edits away. */
const MAX_EDITS = 2;

export const looksLikeSedScript = (argument: string): boolean => argument !== '' && SED_COMMAND.test(argument);

/** Ranges and classes, with at most punctuation between them. */
export const looksLikeTrSet = (argument: string): boolean =>
  (argument.slice(1, -1).includes('-') || argument.includes('[:')) && TR_SET().test(argument);

/** What to write instead of an argument that is no option of ours. */
export function wayOutOf(argument: string): string {
  if (/^-[a-zA-Z]*i(?:[.~_]|bak|orig)|^--in-place=/.test(argument))
    return 'to keep the old contents, write -i --backup SUFFIX';
  if (/^-(?:E|f|-regexp-extended|-expression)/.test(argument))
    return "patterns are extended already; for sed's own options, put --sed first";
  const typed = /^--([^=]+)/.exec(argument)?.[1];
  const [nearest] = namedOptions()
    .map(({ long }) => ({ long, edits: typed ? editsBetween(typed, long) : Infinity }))
    .filter(({ long, edits }) => edits > 0 && (edits <= MAX_EDITS || (typed && long.startsWith(typed))))
    .sort((a, b) => a.edits - b.edits);
  return nearest
    ? `did you mean --${nearest.long}?`
    : 'put -- before a pattern or replacement that starts with -, or see --help';
}

/** Levenshtein's distance. */
function editsBetween(from: string, to: string): number {
  let row = Array.from({ length: to.length + 1 }, (_, length) => length);
  for (const letter of from) {
    const next = [row[0] + 1];
    for (let at = 0; at < to.length; at++)
      next.push(Math.min(row[at] + Number(letter !== to[at]), row[at + 1] + 1, next[at] + 1));
    row = next;
  }
  return row[to.length];
}
