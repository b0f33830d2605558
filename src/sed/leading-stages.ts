// Splits off the first commands of a script where they can filter the whole stream, as if in a `sed` of their own
// earlier in a pipeline. The rest then sees fewer lines, and sees them unchanged in its window.
import { chain, type Stage } from '../base/sink.js';
import { edge, requiredOn } from '../regex/ir/assertions.js';
import { firstStepOf } from '../regex/ir/facts.js';
import { choice, EMPTY, type Ir, oneOf, repeat, sequence } from '../regex/ir/ir.js';
import { plan } from '../regex/planner.js';
import { CharSet, EDGE } from '../regex/unicode/char-set.js';
import { confinedToLines } from './confine.js';
import type { Editor } from './editor.js';
import { type Action, type Command, type EditorOptions, usesLastExpression } from './script.js';
import { asStage, replacing } from './stream-editor.js';

interface SplitScript {
  readonly stages: readonly Stage[];
  readonly rest: readonly Command[];
}

/** These read no further line, and ask nothing about the commands before them. */
const SELF_CONTAINED: ReadonlySet<Action['name']> = new Set([...'sydpPaicgGhHxz{b'] as Action['name'][]);

const DELETION = { template: [], occurrence: 1, global: true };

/** @param editorFor Is given the commands that are left. */
export function withLeadingStages(
  commands: readonly Command[],
  options: EditorOptions,
  editorFor: (rest: readonly Command[]) => Editor,
): Editor {
  const { stages, rest } = splitOffStages(commands, options);
  const editor = editorFor(rest);
  if (stages.length === 0) return editor;
  const input = chain(stages, editor);
  // Such a script cannot quit, so what the editor says of that never changes.
  return {
    ...editor,
    write: (bytes, from, to) => input.write(bytes, from, to),
    readBuffer: (neverWaits) => input.readBuffer?.(neverWaits),
    end: () => input.end(),
  };
}

function splitOffStages(commands: readonly Command[], options: EditorOptions): SplitScript {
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

function isSelfContained(command: Command): boolean {
  const { from, to, action } = command;
  const needsLastLine = from?.kind === 'last' || to?.kind === 'last';
  return SELF_CONTAINED.has(action.name) && !needsLastLine && !usesLastExpression(command);
}

function rewriting(command: Command, options: EditorOptions): Stage | undefined {
  const { action } = command;
  // A last line without its delimiter would be lost to the rest if it became empty.
  const mayEmpty =
    action.name === 's' && !action.template.some((part) => part.kind === 'text' && part.bytes.length > 0);
  return mayEmpty ? undefined : asStage(command, true, false, options);
}

/** `/^re/d` replaces `^re.*` and the delimiter with nothing, and `/text/d` does so with `.*?text.*`. */
function deleting({ from, to, negated }: Command, { delimiter, charset }: EditorOptions): Stage | undefined {
  if (from?.kind !== 'match' || !from.expression || to || negated) return undefined;
  const isAnchored = startsAtEdge(from.expression.pattern.root);
  // After `.*?`, anything but a string could make each line cost more than the line editor does.
  if (!isAnchored && !isAsciiString(from.expression.pattern.root)) return undefined;
  const confined = confinedToLines(from.expression.pattern, delimiter);
  const lineBreak = CharSet.of(delimiter);
  const inLine = oneOf(CharSet.BYTES.subtract(lineBreak), true);
  const before = isAnchored ? EMPTY : repeat(inLine, 0, Infinity, false);
  const after = [repeat(inLine, 0, Infinity), choice([oneOf(lineBreak), edge('after')])];
  const root = sequence([before, confined.root, ...after]);
  const { matcher } = plan([{ ...confined, root }], {
    captures: false,
    bytewise: !charset.isUtf8,
    sizeLimit: Infinity,
  });
  return replacing(matcher, DELETION, { delimiter, charset });
}

function startsAtEdge(ir: Ir): boolean {
  const first = firstStepOf(ir);
  return first.kind === 'assertion' && requiredOn('before', first)?.subtract(CharSet.of(EDGE)).isEmpty === true;
}

function isAsciiString(ir: Ir): boolean {
  if (ir.kind === 'sequence') return ir.items.length > 0 && ir.items.every(isAsciiString);
  return ir.kind === 'set' && ir.set.size === 1 && ir.set.last < 0x80;
}
