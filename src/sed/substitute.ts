// The `s` command, on one pattern space.
import { ByteBuffer, LARGE_SOURCE } from '../base/byte-buffer.js';
import { Outcome } from '../regex/search.js';
import { mapCase } from '../transform/replacement/letter-case.js';
import { expand, type Replacement, type Replacer } from '../transform/replacement/replace.js';
import { groupsIn } from '../transform/replacement/template.js';
import type { Charset } from './charset.js';
import type { Finder } from './finder.js';
import type { Replacing, Substitution } from './script.js';
import type { Space } from './space.js';

/** The C library maps case one character to one, so `ß` has no upper case. */
export function replacementOf({ template }: Replacing, { isUtf8 }: Charset): Replacement {
  const oneToOne = (change: (character: string) => string) =>
    mapCase((character) =>
      [...change(character)].length === 1 && (isUtf8 || character < '\x80') ? change(character) : character,
    );
  return expand(template, {
    upper: oneToOne((each) => each.toUpperCase()),
    lower: oneToOne((each) => each.toLowerCase()),
  });
}

export const readsGroups = ({ template }: Substitution): boolean => groupsIn(template).some((group) => group > 0);

/** @param count Which match of the line this is, from 1. */
export const isReplaced = ({ occurrence, global }: Replacing, count: number): boolean =>
  global ? count >= occurrence : count === occurrence;

export class Substituter {
  private readonly result = new ByteBuffer(LARGE_SOURCE);
  private readonly replacer: Replacer;

  constructor(
    private readonly command: Substitution,
    charset: Charset,
  ) {
    this.replacer = replacementOf(command, charset)(this.result);
  }

  /** Returns whether anything was replaced. */
  apply(finder: Finder, space: Space): boolean {
    const { command, result } = this;
    if (space.isInputLine && !finder.matches(space)) return false;
    const cursor = finder.open(space);
    const { bytes, end } = space;
    const { slots } = cursor.found;
    let count = 0;
    let done = space.start;
    result.length = 0;
    while ((command.global || count < command.occurrence) && cursor.next() === Outcome.Match && slots[0] <= end) {
      if (!isReplaced(command, ++count)) continue;
      result.write(bytes, done, slots[0]);
      this.replacer(bytes, slots);
      done = slots[1];
    }
    if (count < command.occurrence) return false;
    result.write(bytes, done, end);
    space.clear();
    space.append(result.bytes, 0, result.length);
    return true;
  }
}
