// Runs a sed script. Lines are pushed to it, so at `n` and `N` it stops and carries on when the next one comes.
import { ByteBuffer } from '../base/byte-buffer.js';
import { OptionError } from '../base/errors.js';
import { bytesOf } from '../base/raw-bytes.js';
import type { Sink, Stage } from '../base/sink.js';
import { Haystack } from '../regex/search.js';
import { groupsIn } from '../transform/replacement/template.js';
import { Finder } from './finder.js';
import { guardsOf } from './idle-lines.js';
import type { LineConsumer, LineWriter } from './lines.js';
import { listingOf } from './listing.js';
import { Outside } from './outside.js';
import type { Action, Command, EditorOptions, Expression, Substitution } from './script.js';
import { type Position, Selector } from './selector.js';
import type { SideFiles } from './side-files.js';
import { Space } from './space.js';
import { readsGroups, Substituter } from './substitute.js';

/** Besides these, a command can give the index of the one to run next. */
const enum Flow {
  Onward = -1,
  /** End the cycle without printing. */
  Delete = -2,
  /** Wait for the next line. */
  Suspend = -3,
}

/** A command with its state. All have one shape, which keeps the loop over them quick. */
interface Step {
  readonly name: Action['name'];
  readonly action: Action;
  /** Undefined if it applies to every line. */
  readonly selector: Selector | undefined;
  readonly target: number;
  /** That of an `s` with an expression of its own. */
  readonly finder: Finder | undefined;
  substituter: Substituter | undefined;
}

/** After a look for idle lines has found none, up to this many lines go by before the next. */
const LONGEST_PAUSE = 64;

export class Interpreter implements LineConsumer, Position {
  fileName = '-';
  lineNumber = 0;
  isLast = false;
  done = false;
  /** What `q` or `Q` gave. */
  status = 0;
  private pattern = new Space();
  private hold = new Space();
  private readonly outside: Outside;
  private readonly window = new Haystack(new Uint8Array(0));
  private readonly steps: readonly Step[];
  private readonly finders = new Map<Expression, Finder>();
  /** The expressions whose groups some replacement may read. */
  private readonly needsGroups: (expression: Expression) => boolean;
  private readonly guards: readonly Finder[] | undefined;
  private readonly transliterations = new Map<Stage, Sink>();
  private readonly scratch = new ByteBuffer();
  private readonly delimiter: Uint8Array;
  private lastFinder: Finder | undefined;
  private replaced = false;
  /** The `n` or `N` that is waiting for a line, or -1. */
  private waitingAt = -1;
  /** Where the latest line starts in the window. */
  private lastLineStart = -1;
  private pause = 0;
  private nextLookAt = 0;

  constructor(
    commands: readonly Command[],
    private readonly options: EditorOptions,
    public output: LineWriter,
    private readonly files: SideFiles,
  ) {
    const reading = new Set(
      commands.flatMap(({ action }) => (action.name === 's' && readsGroups(action) ? [action.expression] : [])),
    );
    this.needsGroups = (expression) => reading.has(expression) || reading.has(undefined);
    const finderFor = (expression: Expression) => this.finderFor(expression);
    this.steps = commands.map((command) => ({
      name: command.action.name,
      action: command.action,
      selector: command.from || command.negated ? new Selector(command, finderFor) : undefined,
      target: 'target' in command.action ? command.action.target : 0,
      finder:
        command.action.name === 's' && command.action.expression ? finderFor(command.action.expression) : undefined,
      substituter: undefined,
    }));
    this.outside = new Outside(files, this, options.delimiter);
    this.guards = guardsOf(commands)?.map(finderFor);
    this.delimiter = Uint8Array.of(options.delimiter);
  }

  openWindow(bytes: Uint8Array): void {
    this.window.bytes = bytes;
    this.window.end = bytes.length;
    this.window.invalidate();
  }

  closeWindow(): void {
    this.pattern.detach();
    this.hold.detach();
    this.output.flush();
  }

  take(line: Space, isLast: boolean): void {
    const { waitingAt, pattern } = this;
    this.waitingAt = -1;
    this.outside.writeAppended();
    this.lineNumber++;
    this.isLast = isLast;
    this.replaced = false;
    this.lastLineStart = line.isView ? line.start : -1;
    if (waitingAt >= 0 && this.steps[waitingAt].name === 'N') pattern.join(line, this.delimiter);
    else pattern.copy(line);
    this.run(waitingAt + 1);
  }

  idleUntil(start: number): number {
    const { guards, lineNumber } = this;
    if (!guards || lineNumber < this.nextLookAt) return start;
    // This is taken back if idle lines follow. Where most lines are busy, looking would only double the work.
    this.nextLookAt = lineNumber + this.pause;
    this.pause = Math.min(2 * this.pause + 1, LONGEST_PAUSE);
    if (this.waitingAt >= 0 || !this.steps.every(({ selector }) => !selector || selector.isSettledAt(lineNumber)))
      return start;
    return guards.reduce((earliest, guard) => Math.min(earliest, guard.nextFrom(start)), this.window.end);
  }

  takeIdle(from: number, to: number, count: number): void {
    this.lineNumber += count;
    if (count > 2) this.pause = this.nextLookAt = 0;
    if (!this.options.quiet) this.output.writeFromWindow(this.window.bytes, from, to);
  }

  /** Ends the stream of lines, and is then ready for another. */
  finish(): void {
    // An `n` has printed its line already, and POSIX has `N` drop it.
    if (this.steps[this.waitingAt]?.name === 'N' && this.options.dialect === 'gnu') this.printUnlessQuiet();
    this.outside.writeAppended();
    this.waitingAt = -1;
    this.lineNumber = this.nextLookAt = 0;
    this.hold.clear();
    this.files.rewind();
    for (const { selector } of this.steps) selector?.reset();
  }

  matches(finder: Finder | undefined): boolean {
    return this.use(finder).matches(this.pattern);
  }

  private run(start: number): void {
    const { steps } = this;
    let flow: Flow | number = Flow.Onward;
    for (let at = start; at < steps.length && flow >= Flow.Onward; at = flow === Flow.Onward ? at + 1 : flow) {
      const step = steps[at];
      if (step.selector === undefined || step.selector.selects(this)) flow = this.execute(step, at);
      else flow = step.name === '{' ? step.target : Flow.Onward;
    }
    if (flow === Flow.Suspend) return;
    if (flow !== Flow.Delete) this.printUnlessQuiet();
    this.outside.writeAppended();
  }

  /** The commands that only move text and control. They are kept apart so that V8 can inline them. */
  private execute(step: Step, at: number): Flow | number {
    const { pattern, hold } = this;
    switch (step.name) {
      case 'p':
        this.output.writeSpace(pattern);
        break;
      case 'd':
        return Flow.Delete;
      case 'n':
      case 'N':
        if (step.name === 'n') this.printUnlessQuiet();
        this.waitingAt = at;
        return Flow.Suspend;
      case 'P': {
        const end = pattern.findFirstLineEnd(this.options.delimiter);
        this.output.writeSpace(pattern, end < 0 ? pattern.end : end);
        break;
      }
      case 'D': {
        const end = pattern.findFirstLineEnd(this.options.delimiter);
        if (end < 0) return Flow.Delete;
        pattern.dropUpTo(end + 1, this.lastLineStart);
        return 0;
      }
      case 'g':
        pattern.copy(hold);
        break;
      case 'G':
        pattern.join(hold, this.delimiter);
        break;
      case 'h':
        hold.copy(pattern);
        break;
      case 'H':
        hold.join(pattern, this.delimiter);
        break;
      case 'x':
        this.pattern = hold;
        this.hold = pattern;
        break;
      case 'b':
        return step.target;
      case 't':
      case 'T': {
        const jumps = this.replaced === (step.name === 't');
        this.replaced = false;
        return jumps ? step.target : Flow.Onward;
      }
      case '{':
        break;
      default:
        return this.executeOther(step);
    }
    return Flow.Onward;
  }

  private executeOther(step: Step): Flow {
    const { action } = step;
    switch (action.name) {
      case 's':
        step.substituter ??= new Substituter(action, this.options.charset);
        this.substitute(action, step.substituter, this.use(step.finder));
        break;
      case 'y':
        this.transliterate(action.map);
        break;
      case 'z':
        this.pattern.clear();
        break;
      case '=':
        this.writeAsLine(Buffer.from(`${this.lineNumber}\n`));
        break;
      case 'i':
        this.writeAsLine(action.text);
        break;
      case 'c':
        if (!step.selector?.isInsideRange) this.writeAsLine(action.text);
        return Flow.Delete;
      case 'F':
        this.writeAsLine(bytesOf(`${this.fileName}\n`));
        break;
      case 'l':
        for (const row of listingOf(this.pattern, action.width ?? this.options.lineLength))
          this.output.writeLine(row, row.length);
        break;
      case 'q':
      case 'Q':
        return this.quit(action.status, action.name === 'q');
      default:
        this.outside.execute(action, this.pattern);
    }
    return Flow.Onward;
  }

  private quit(status: number, printing: boolean): Flow {
    this.done = true;
    this.status = status;
    if (printing) {
      this.printUnlessQuiet();
      this.output.payDelimiter();
    } else {
      this.outside.dropAppended();
    }
    return Flow.Delete;
  }

  private substitute(command: Substitution, substituter: Substituter, finder: Finder): void {
    const { groupNames } = finder.expression.pattern;
    if (!command.expression && groupsIn(command.template).some((group) => group >= groupNames.length))
      throw new OptionError('the replacement names a group that the last expression lacks');
    if (!substituter.apply(finder, this.pattern)) return;
    this.replaced = true;
    if (command.print === 'beforeRunning') this.output.writeSpace(this.pattern);
    if (command.runs) this.outside.runSpace(this.pattern);
    if (command.print === 'result') this.output.writeSpace(this.pattern);
    if (command.path) this.outside.writeTo(command.path, this.pattern);
  }

  private transliterate(map: Stage): void {
    const { pattern, scratch } = this;
    const sink = this.transliterations.get(map) ?? map(scratch);
    this.transliterations.set(map, sink);
    scratch.length = 0;
    sink.write(pattern.bytes, pattern.start, pattern.end);
    sink.end();
    pattern.clear();
    pattern.append(scratch.bytes, 0, scratch.length);
  }

  private use(finder: Finder | undefined): Finder {
    if (finder) this.lastFinder = finder;
    if (!this.lastFinder) throw new OptionError('an empty expression means the last one used, and none has been');
    return this.lastFinder;
  }

  private finderFor(expression: Expression): Finder {
    let finder = this.finders.get(expression);
    if (!finder) {
      finder = new Finder(expression, this.needsGroups(expression), this.window, this.options);
      this.finders.set(expression, finder);
    }
    return finder;
  }

  private printUnlessQuiet(): void {
    if (!this.options.quiet) this.output.writeSpace(this.pattern);
  }

  /** The text's own line break gives way to the delimiter. */
  private writeAsLine(text: Uint8Array): void {
    if (text.length > 0) this.output.writeLine(text, text.length - 1);
  }
}
