// Splits off the first commands of a script where they can filter the whole stream, as if in a `sed` of their own
// earlier in a pipeline. The rest then sees fewer lines, and sees them unchanged in its window.
import type { Stage } from '../base/sink.js';
import { edge, requiredOn } from '../regex/ir/assertions.js';
import { choice, type Ir, oneOf, repeat, sequence } from '../regex/ir/ir.js';
import { plan } from '../regex/planner.js';
import { CharSet, EDGE } from '../regex/unicode/char-set.js';
import { confinedToLines } from './confine.js';
import type { Action, Command, EditorOptions, RangeEnd } from './script.js';
import { asStage, replacing } from './stream-editor.js';

export interface SplitScript {
  readonly stages: readonly Stage[];
  readonly rest: readonly Command[];
}

/** These read no further line, and ask nothing about the commands before them. */
const SELF_CONTAINED: ReadonlySet<Action['name']> = new Set([...'sydpPaicgGhHxz{b'] as Action['name'][]);

const DELETION = { template: [], occurrence: 1, global: true };

export function splitOffStages(commands: readonly Command[], options: EditorOptions): SplitScript {
  if (!commands.every(isSelfContained)) return { stages: [], rest: commands };
  const countsLines = commands.some(({ from, to }) => [from, to].some((each) => each && each.kind !== 'match'));
  const firstTarget = Math.min(...commands.map(({ action }) => ('target' in action ? action.target : Infinity)));
  const stages: Stage[] = [];
  for (const command of commands.slice(0, firstTarget)) {
    const stage =
      command.action.name === 'd' ? !countsLines && deleting(command, options) : rewriting(command, options);
    if (!stage) break;
    stages.push(stage);
  }
  const moved = (command: Command): Command =>
    'target' in command.action
      ? { ...command, action: { ...command.action, target: command.action.target - stages.length } }
      : command;
  return { stages, rest: commands.slice(stages.length).map(moved) };
}

function isSelfContained({ from, to, action }: Command): boolean {
  const needsOthers = (address: RangeEnd | undefined) =>
    address?.kind === 'last' || (address?.kind === 'match' && !address.expression);
  const isPlain = SELF_CONTAINED.has(action.name) && (action.name !== 's' || action.expression !== undefined);
  return isPlain && !needsOthers(from) && !needsOthers(to);
}

function rewriting(command: Command, options: EditorOptions): Stage | undefined {
  const { action } = command;
  // A last line without its delimiter would be lost to the rest if it became empty.
  const mayEmpty =
    action.name === 's' && !action.template.some((part) => part.kind === 'text' && part.bytes.length > 0);
  return mayEmpty ? undefined : asStage(command, true, false, options);
}

/** `/^re/d` replaces `^re.*` and the delimiter with nothing. */
function deleting({ from, to, negated }: Command, { delimiter, charset }: EditorOptions): Stage | undefined {
  if (from?.kind !== 'match' || !from.expression || to || negated) return undefined;
  if (!startsAtEdge(from.expression.pattern.root)) return undefined;
  const confined = confinedToLines(from.expression.pattern, delimiter);
  const lineBreak = CharSet.of(delimiter);
  const restOfLine = repeat(oneOf(CharSet.range(0, 0xff).subtract(lineBreak), true), 0, Infinity);
  const root = sequence([confined.root, restOfLine, choice([oneOf(lineBreak), edge('after')])]);
  const { matcher } = plan([{ ...confined, root }], {
    captures: false,
    bytewise: !charset.isUtf8,
    sizeLimit: Infinity,
  });
  return replacing(matcher, DELETION, { delimiter, charset });
}

function startsAtEdge(ir: Ir): boolean {
  if (ir.kind === 'sequence') return ir.items.length > 0 && startsAtEdge(ir.items[0]);
  return ir.kind === 'assertion' && requiredOn('before', ir)?.subtract(CharSet.of(EDGE)).isEmpty === true;
}
