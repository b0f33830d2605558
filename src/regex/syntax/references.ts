// Numbers the capture groups as they open, and parses the ways of referring to them.
import { lazy } from '../../base/lazy.js';
import type { Cursor } from './cursor.js';
import type { GroupReference, SyntaxNode } from './tree.js';

// Lazy, because V8 takes a millisecond to compile property classes.
const unicodeName = lazy(() => /^[\p{L}_][\p{L}\p{M}\p{N}_.[\]]*$/u);

export const isGroupName = (name: string): boolean => /^[A-Za-z_]\w*$/.test(name) || unicodeName().test(name);

/** Each syntax for a reference, whose one group that takes part holds the target. */
const REFERENCES: readonly (readonly ['backreference' | 'call', RegExp])[] = [
  ['backreference', /\\([1-9]\d*)|\\k(?:<([^>]*)>|'([^']*)')|\\[kg]\{([^}]*)\}|\(\?P=([^)]*)\)/y],
  ['call', /\\g(?:<([^>]*)>|'([^']*)'|(\d+))|\(\?(?:P>|&)([^)]*)\)|\(\?([+-]?\d+)\)/y],
];

const targetOf = (found: RegExpExecArray): string => found.slice(1).join('');

export class Groups {
  count = 0;
  private readonly names = new Set<string>();

  constructor(private readonly cursor: Cursor) {}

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
    for (const [kind, syntax] of REFERENCES) {
      const found = cursor.match(syntax);
      if (found) return { kind, group: this.resolve(targetOf(found), start), span: cursor.spanFrom(start) };
    }
    if (cursor.match(/\\[kg]/y)) throw cursor.error('this needs a group after it, as in \\k<name> or \\g<1>', start);
    return undefined;
  }

  /** Parses `(1)`, `(<name>)` or `('name')`, and `(name)` if such a group has opened. */
  parseCondition(): GroupReference | undefined {
    const { cursor } = this;
    const start = cursor.offset;
    const found = cursor.match(/\((?:<([^>]*)>|'([^']*)'|([+-]?\d+))\)/y);
    if (found) return this.resolve(targetOf(found), start);
    return [...this.names].find((name) => cursor.eat(`(${name})`));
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
