// A compiled pattern, for searching text that is all in memory.
import { lazy } from '../base/lazy.js';
import { writeAll } from '../base/sink.js';
import { encodeString } from '../base/strings.js';
import type { OpenMatchSource } from '../regex/match-cursor.js';
import { expand } from '../transform/replacement/replace.js';
import { parseTemplate, piecesOf } from '../transform/replacement/template.js';
import type { BuiltPattern } from './built-pattern.js';
import { type Captures, capturesOf, type Match, matchOf } from './captures.js';
import { checkRegexOptions, compile, firstMatchIn, matchesIn, type RegexOptions, readPattern } from './compile.js';
import { Output, sharedOutput } from './output.js';
import { Recent } from './recent.js';
import { borrowSubject, type Like, Subjects, subjectOf, type Text } from './subject.js';
import { Substituter } from './substituter.js';

/** Each may come to have a compiled loop, with memory of its own. */
const TEMPLATES_KEPT = 8;

/** A template such as `'$2 ${name}'`, or a function whose result is taken as it is. */
export type Replacement<Kind extends Text = string> = string | ((captures: Captures<Kind>) => Text);

export class Regex {
  /** The name of each group, by number. Entry 0 is the whole match, and like every unnamed group is undefined. */
  readonly captureNames: readonly (string | undefined)[];
  /** The size of the compiled pattern in bytes, which `sizeLimit` bounds. */
  readonly programSize: number;
  readonly #spans: OpenMatchSource;
  readonly #groups: () => OpenMatchSource;
  readonly #subjects = new Subjects();
  readonly #templates = new Recent<{ source: string; substituter: Substituter }>(TEMPLATES_KEPT);

  constructor(pattern: string | BuiltPattern, options: RegexOptions = {}) {
    checkRegexOptions(options);
    const lowered = readPattern(pattern, options);
    const { matches, programSize } = compile([lowered], options, false);
    const forGroups = { ...options, sizeLimit: Infinity };
    this.captureNames = Object.freeze([...lowered.groupNames]);
    this.programSize = programSize;
    this.#spans = matches;
    this.#groups = lazy(() => (lowered.groupNames.length > 1 ? compile([lowered], forGroups, true).matches : matches));
  }

  isMatch(text: Text): boolean {
    return firstMatchIn(this.#spans, this.#subjects.borrow(text)) !== undefined;
  }

  /** The first match that starts at or after `from`. Anchors and look-behind still see the text before it. */
  find<Input extends Text>(text: Input, from = 0): Match<Like<Input>> | undefined {
    const subject = this.#subjects.borrow(text);
    const found = firstMatchIn(this.#spans, subject, from);
    return found && matchOf(subject, found.slots);
  }

  *findIter<Input extends Text>(text: Input): IterableIterator<Match<Like<Input>>> {
    const subject = subjectOf(text);
    for (const { slots } of matchesIn(this.#spans, subject)) yield matchOf(subject, slots);
  }

  captures<Input extends Text>(text: Input, from = 0): Captures<Like<Input>> | undefined {
    const subject = this.#subjects.borrow(text);
    const found = firstMatchIn(this.#groups(), subject, from);
    return found && capturesOf(subject, found.slots, this.captureNames);
  }

  *capturesIter<Input extends Text>(text: Input): IterableIterator<Captures<Like<Input>>> {
    const subject = subjectOf(text);
    for (const { slots } of matchesIn(this.#groups(), subject)) yield capturesOf(subject, slots, this.captureNames);
  }

  /** Replaces the first match. */
  replace<Input extends Text>(text: Input, replacement: Replacement<Like<Input>>): Like<Input> {
    return this.replaceN(text, 1, replacement);
  }

  replaceAll<Input extends Text>(text: Input, replacement: Replacement<Like<Input>>): Like<Input> {
    return this.replaceN(text, 0, replacement);
  }

  /** Replaces the first `limit` matches. As in fancy-regex, a limit of 0 means all. */
  replaceN<Input extends Text>(text: Input, limit: number, replacement: Replacement<Like<Input>>): Like<Input> {
    if (typeof replacement === 'string')
      return this.#substituterFor(replacement).replace(this.#groups(), borrowSubject(text), limit);
    // The function may use this library too, so nothing is borrowed or shared.
    const subject = subjectOf(text);
    const output = new Output();
    return new Substituter(output, (_, slots) => {
      const result = replacement(capturesOf(subject, slots, this.captureNames));
      writeAll(output, result instanceof Uint8Array ? result : encodeString(String(result)));
    }).replace(this.#groups(), subject, limit);
  }

  /** The stretches between the matches. */
  split<Input extends Text>(text: Input): Like<Input>[] {
    return this.splitN(text, Infinity);
  }

  /** At most `limit` stretches, of which the last is all the rest. */
  splitN<Input extends Text>(text: Input, limit: number): Like<Input>[] {
    const subject = borrowSubject(text);
    const pieces: Like<Input>[] = [];
    let done = 0;
    for (const { slots } of matchesIn(this.#spans, subject)) {
      if (pieces.length + 1 >= limit) break;
      pieces.push(subject.slice(done, subject.toOffset(slots[0])));
      done = subject.toOffset(slots[1]);
    }
    return limit > 0 ? [...pieces, subject.slice(done, text.length)] : [];
  }

  #substituterFor(source: string): Substituter {
    const known = this.#templates.find((entry) => entry.source === source);
    if (known) return known.substituter;
    const template = parseTemplate(source, { groupNames: this.captureNames, tolerates: () => true });
    const pieces = piecesOf(template);
    const substitution = pieces && { templates: [pieces], keepsGaps: true, keepsCrlfWhole: false };
    const substituter = new Substituter(sharedOutput(), expand(template)(sharedOutput()), substitution);
    return this.#templates.add({ source, substituter }).substituter;
  }
}
