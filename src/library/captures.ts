// What a search of the library returns.
import { UNSET } from '../regex/search.js';
import type { Subject, Text } from './subject.js';

export interface Match<Kind extends Text = string> {
  readonly start: number;
  /** Exclusive. */
  readonly end: number;
  readonly text: Kind;
}

/** A match with its groups. Iterating gives each group in order, from 0. */
export interface Captures<Kind extends Text = string> extends Iterable<Match<Kind> | undefined> {
  /** The number of groups, counting the whole match. */
  readonly length: number;
  /** Undefined if there is no such group, or it took no part. */
  get(group: 0): Match<Kind>;
  get(group: number | string): Match<Kind> | undefined;
}

export function matchOf<Kind extends Text>(subject: Subject<Kind>, slots: Int32Array, group = 0): Match<Kind> {
  const start = subject.toOffset(slots[2 * group]);
  const end = subject.toOffset(slots[2 * group + 1]);
  return { start, end, text: subject.slice(start, end) };
}

export function capturesOf<Kind extends Text>(
  subject: Subject<Kind>,
  slots: Int32Array,
  names: readonly (string | undefined)[],
): Captures<Kind> {
  const groups: (Match<Kind> | undefined)[] = [];
  for (let group = 0; group < names.length; group++)
    groups.push(slots[2 * group + 1] === UNSET ? undefined : matchOf(subject, slots, group));
  return new Groups(groups, names);
}

class Groups<Kind extends Text> implements Captures<Kind> {
  readonly length: number;
  /** Bound, so that it can be destructured. */
  readonly get: Captures<Kind>['get'];
  readonly #groups: readonly (Match<Kind> | undefined)[];

  constructor(groups: readonly (Match<Kind> | undefined)[], names: readonly (string | undefined)[]) {
    this.length = groups.length;
    this.get = ((group: number | string) =>
      typeof group === 'number'
        ? groups[group]
        : groups.find((match, index) => match && names[index] === group)) as Captures<Kind>['get'];
    this.#groups = groups;
  }

  [Symbol.iterator](): Iterator<Match<Kind> | undefined> {
    return this.#groups.values();
  }
}
