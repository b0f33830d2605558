// Runs a script of nothing but `s` and `y` commands on the whole stream, with no step for the lines that do not match.
import { chain, type Sink, type Stage, writeAll } from '../base/sink.js';
import { MAX_MAX_BUFFER } from '../base/sizes.js';
import { asBuffer } from '../base/strings.js';
import { canBeEmpty } from '../regex/ir/facts.js';
import { type MatchSource, matchesOf } from '../regex/match-cursor.js';
import { plan } from '../regex/planner.js';
import type { Substitution as BulkSubstitution, Found, Haystack, Matcher } from '../regex/search.js';
import { CharSet } from '../regex/unicode/char-set.js';
import { withinLines } from '../transform/dialect/line-aware-matcher.js';
import type { Replacer } from '../transform/replacement/replace.js';
import { piecesOf } from '../transform/replacement/template.js';
import { type MatchHandler, Splitter } from '../transform/splitter.js';
import { confinedToLines } from './confine.js';
import type { Editor } from './editor.js';
import { POSIX_MATCHING } from './operands.js';
import type { Command, EditorOptions, Replacing } from './script.js';
import { isReplaced, readsGroups, replacementOf } from './substitute.js';

/** Undefined if the script needs more than that. */
export function streamEditor(commands: readonly Command[], options: EditorOptions, output: Sink): Editor | undefined {
  const stages = commands.flatMap(
    (command, index) => asStage(command, index === 0, index === commands.length - 1, options) ?? [],
  );
  if (options.quiet || stages.length < commands.length) return undefined;
  const sink = chain(stages, output);
  const delimiter = Uint8Array.of(options.delimiter);
  let [unterminated, owesDelimiter] = [false, false];
  return {
    write(bytes, from, to) {
      if (from === to) return;
      if (owesDelimiter) writeAll(output, delimiter);
      owesDelimiter = false;
      unterminated = bytes[to - 1] !== options.delimiter;
      sink.write(bytes, from, to);
    },
    readBuffer: (neverWaits) => sink.readBuffer?.(neverWaits),
    end() {
      sink.end();
      owesDelimiter = unterminated;
    },
    finish() {},
    close() {},
    startFile() {},
    lookAhead() {},
    startOutput() {
      unterminated = owesDelimiter = false;
    },
    done: false,
    status: 0,
    unread: 0,
  };
}

export function asStage(
  { from, negated, action }: Command,
  isFirst: boolean,
  isLast: boolean,
  { delimiter, charset }: EditorOptions,
): Stage | undefined {
  if (from || negated) return undefined;
  if (action.name === 'y') return action.touches(delimiter) ? undefined : action.map;
  if (action.name !== 's' || action.print || action.runs || action.path || !action.expression) return undefined;
  // To the next command, a line break that this one writes would not be the end of a line.
  if (!isLast && action.template.some((part) => part.kind === 'text' && part.bytes.includes(delimiter)))
    return undefined;

  const pattern = confinedToLines(action.expression.pattern, delimiter);
  // An earlier command may empty a last line that has no delimiter, and then no line would be left to match.
  if (!isFirst && canBeEmpty(pattern.root)) return undefined;
  // A later command may yet rule out the stream, so nothing is compiled until the stage is used.
  return (next) => {
    const { matcher } = plan([pattern], {
      ...POSIX_MATCHING,
      captures: readsGroups(action),
      bytewise: !charset.isUtf8,
    });
    return replacing(withinLines(matcher, [pattern], CharSet.of(delimiter)), action, { delimiter, charset })(next);
  };
}

export function replacing(
  matcher: Matcher,
  action: Replacing,
  { delimiter, charset }: Pick<EditorOptions, 'delimiter' | 'charset'>,
): Stage {
  const matches = matchesOf(matcher);
  const pieces = action.occurrence === 1 ? piecesOf(action.template) : undefined;
  const onceUntil = action.global ? undefined : delimiter;
  const bulk = pieces && { templates: [pieces], keepsGaps: true, keepsCrlfWhole: false, onceUntil };
  return (next) =>
    new Splitter(
      matches,
      new Occurrences(action, replacementOf(action, charset)(next), bulk, delimiter, next),
      MAX_MAX_BUFFER,
    );
}

/** Counts the matches in each line, and replaces those that the command asks for. */
class Occurrences implements MatchHandler {
  private count = 0;
  private readonly counts: boolean;

  constructor(
    private readonly command: Replacing,
    private readonly replacer: Replacer,
    private readonly bulk: BulkSubstitution | undefined,
    private readonly delimiter: number,
    private readonly next: Sink,
  ) {
    this.counts = !command.global || command.occurrence > 1;
  }

  takeInBulk(source: MatchSource, { bytes, end }: Haystack): void {
    if (!this.bulk) return;
    if (this.count > 0) {
      const restEnd = asBuffer(bytes, 0, end).indexOf(this.delimiter, source.position) + 1 || end;
      if (restEnd > source.position) this.gap(bytes, source.position, restEnd);
      source.position = restEnd;
    }
    if (this.count === 0) source.substitute?.(this.bulk, this.next);
  }

  gap(bytes: Uint8Array, from: number, to: number): void {
    // From the end, since the next match is more often early in its line than late.
    for (let at = to - 1; this.counts && this.count > 0 && at >= from; at--)
      if (bytes[at] === this.delimiter) this.count = 0;
    this.next.write(bytes, from, to);
  }

  match(bytes: Uint8Array, { slots }: Found): void {
    if (!this.counts || isReplaced(this.command, ++this.count)) this.replacer(bytes, slots);
    else this.next.write(bytes, slots[0], slots[1]);
  }

  end(): void {
    this.count = 0;
    this.next.end();
  }
}
