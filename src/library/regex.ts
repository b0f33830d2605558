// A compiled pattern, for searching text that is all in memory.
import { ByteBuffer } from '../base/byte-buffer.js';
import { lazy } from '../base/lazy.js';
import { writeAll } from '../base/sink.js';
import { encodeString } from '../base/strings.js';
import type { OpenMatchSource } from '../regex/match-cursor.js';
import { expand, type Replacer } from '../transform/replacement/replace.js';
import { parseTemplate } from '../transform/replacement/template.js';
import type { BuiltPattern } from './built-pattern.js';
import { type Captures, capturesOf, type Match, matchOf } from './captures.js';
import { checkRegexOptions, compile, matchesIn, type RegexOptions, readPattern } from './compile.js';
import { type Like, type Subject, Subjects, type Text } from './subject.js';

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
    return !matchesIn(this.#spans, this.#subjects.of(text)).next().done;
  }

  /** The first match that starts at or after `from`. Anchors and look-behind still see the text before it. */
  find<Input extends Text>(text: Input, from = 0): Match<Like<Input>> | undefined {
    const subject = this.#subjects.of(text);
    const found = matchesIn(this.#spans, subject, from).next().value;
    return found && matchOf(subject, found.slots);
  }

  *findIter<Input extends Text>(text: Input): IterableIterator<Match<Like<Input>>> {
    const subject = this.#subjects.of(text);
    for (const { slots } of matchesIn(this.#spans, subject)) yield matchOf(subject, slots);
  }

  captures<Input extends Text>(text: Input, from = 0): Captures<Like<Input>> | undefined {
    const subject = this.#subjects.of(text);
    const found = matchesIn(this.#groups(), subject, from).next().value;
    return found && capturesOf(subject, found.slots, this.captureNames);
  }

  *capturesIter<Input extends Text>(text: Input): IterableIterator<Captures<Like<Input>>> {
    const subject = this.#subjects.of(text);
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
    const subject = this.#subjects.of(text);
    const output = new ByteBuffer();
    const replacer = this.#replacer(subject, replacement, output);
    let [done, count] = [0, 0];
    for (const { slots } of matchesIn(this.#groups(), subject)) {
      output.write(subject.bytes, done, slots[0]);
      done = slots[1];
      replacer(subject.bytes, slots);
      if (++count === limit) break;
    }
    output.write(subject.bytes, done, subject.bytes.length);
    return subject.convert(output.view());
  }

  /** The stretches between the matches. */
  split<Input extends Text>(text: Input): Like<Input>[] {
    return this.splitN(text, Infinity);
  }

  /** At most `limit` stretches, of which the last is all the rest. */
  splitN<Input extends Text>(text: Input, limit: number): Like<Input>[] {
    const subject = this.#subjects.of(text);
    const pieces: Like<Input>[] = [];
    let done = 0;
    for (const { start, end } of this.findIter(text)) {
      if (pieces.length + 1 >= limit) break;
      pieces.push(subject.slice(done, start));
      done = end;
    }
    return limit > 0 ? [...pieces, subject.slice(done, text.length)] : [];
  }

  #replacer<Kind extends Text>(subject: Subject<Kind>, replacement: Replacement<Kind>, output: ByteBuffer): Replacer {
    const groupNames = this.captureNames;
    if (typeof replacement === 'string')
      return expand(parseTemplate(replacement, { groupNames, tolerates: () => true }))(output);
    return (_, slots) => {
      const result = replacement(capturesOf(subject, slots, groupNames));
      writeAll(output, result instanceof Uint8Array ? result : encodeString(String(result)));
    };
  }
}
