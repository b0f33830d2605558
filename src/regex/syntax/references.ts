// Numbers the capture groups as they open, and parses the ways of referring to them.
import { lazy } from '../../base/lazy.js';
import type { Cursor } from './cursor.js';
import type { GroupReference, InCall, SyntaxNode } from './tree.js';

// Lazy, because V8 takes a millisecond to compile property classes.
const unicodeName = lazy(() => /^[\p{L}_][\p{L}\p{M}\p{N}_.[\]]*$/u);

export const isGroupName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name) || unicodeName().test(name);

/** Each syntax for a reference, whose one group that takes part holds the target. */
const REFERENCES: readonly (readonly ['backreference' | 'call', RegExp])[] = [
  ['backreference', /\\([1-9]\d*)|\\k(?:<([^>]*)>|'([^']*)')|\\[kg]\{([^}]*)\}|\(\?P=([^)]*)\)/y],
  ['call', /\\g(?:<([^>]*)>|'([^']*)'|(\d+))|\(\?(?:P>|&)([^)]*)\)|\(\?([+-]?\d+)\)/y],
];

/** To PCRE `\g1` is a back-reference, and `(?R)` a call. These come before the others. */
const PCRE_REFERENCES: typeof REFERENCES = [
  ['backreference', /\\g([+-]?\d+)/y],
  ['call', /\(\?R\)/y],
];

const targetOf = (found: RegExpExecArray): string => found.slice(1).join('');

export class Groups {
  count = 0;
  private readonly names = new Set<string>();

  private readonly references: typeof REFERENCES;

  constructor(
    private readonly cursor: Cursor,
    private readonly pcre: boolean,
  ) {
    this.references = pcre ? [...PCRE_REFERENCES, ...REFERENCES] : REFERENCES;
  }

  /** Parses what follows the `(` of a capture group, if it is one. */
  parseOpening(): { index: number; name?: string } | undefined {
    const { cursor } = this;
    const start = cursor.offset - 1;
    if (!cursor.sees('?')) return { index: ++this.count };
    const found = cursor.match(/\?(?:P?<(?![=!])([^>]*)>|'([^']*)')/y);
    if (!found) return undefined;
    const name = targetOf(found);
    if (!isGroupName(name)) {
      throw cursor.error('a group name starts with a letter or _, and goes on with letters, digits or _', start);
    }
    this.names.add(name);
    return { index: ++this.count, name };
  }

  parseReference(): SyntaxNode | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    if (!'123456789kg?'.includes(cursor.text.charAt(start + 1))) return undefined;
    for (const [kind, syntax] of this.references) {
      const found = cursor.match(syntax);
      if (found)
        return {
          kind,
          group: found.length > 1 ? this.resolve(targetOf(found), start) : 0,
          span: cursor.spanFrom(start),
        };
    }
    if (cursor.match(/\\[kg]/y)) throw cursor.error('this needs a group after it, as in \\k<name> or \\g<1>', start);
    return undefined;
  }

  /** Whether PCRE takes the `\12` ahead for a character in octal, which it does unless so many groups have opened. */
  seesPcreOctal(): boolean {
    const start = this.cursor.offset;
    const number = this.cursor.match(/\\([1-7]\d+)/y)?.[1];
    this.cursor.offset = start;
    return Number(number) > this.count;
  }

  /** Parses `(1)`, `(<name>)` or `('name')`, and `(name)` if such a group has opened or the dialect is PCRE. */
  parseCondition(): GroupReference | InCall | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    const found = cursor.match(/\((?:<([^>]*)>|'([^']*)'|([+-]?\d+))\)/y);
    if (found) return this.resolve(targetOf(found), start);
    const opened = [...this.names].find((name) => cursor.eat(`(${name})`));
    if (opened !== undefined || !this.pcre) return opened;
    const inCall = cursor.match(/\(R(?:(\d*)|&([^)]+))\)/y);
    if (inCall)
      return { kind: 'inCall', group: this.resolve(targetOf(inCall) || '0', start), span: cursor.spanFrom(start) };
    if (cursor.match(/\(VERSION>?=[^)]*\)/y)) throw cursor.error('the condition VERSION is not supported', start);
    const name = cursor.match(/\(([^?*)][^)]*)\)/y)?.[1];
    return name && this.resolve(name, start);
  }

  /** Makes a relative number absolute. Whether the group exists is known only when the whole pattern is. */
  private resolve(target: string, start: number): GroupReference {
    if (isGroupName(target)) return target;
    if (!/^[+-]?\d{1,9}$/.test(target)) throw this.cursor.error('this is no group name or number', start);
    const number = Number(target);
    if (/^\d/.test(target)) return number;
    const index = this.count + (number < 0 ? number + 1 : number);
    if (index < 1 || number === 0) throw this.cursor.error(`there is no group at ${target} from here`, start);
    return index;
  }
}
