// Runs a sed script. Lines are pushed to it, so at `n` and `N` it stops and carries on when the next one comes.
import { ByteBuffer } from '../base/byte-buffer.js';
import { OptionError } from '../base/errors.js';
import type { Sink, Stage } from '../base/sink.js';
import { Haystack, Outcome } from '../regex/search.js';
import { groupsIn } from '../transform/replacement/template.js';
import { Line, type LineConsumer, type LineWriter } from './lines.js';
import type { Action, Command, Expression, ScriptOptions, Substitution } from './script.js';
import { type Position, Selector } from './selector.js';
import { Substituter } from './substitute.js';

/** Besides these, a command can give the index of the one to run next. */
const enum Flow {
  Onward = -1,
  /** End the cycle without printing. */
  Delete = -2,
  /** Wait for the next line. */
  Suspend = -3,
}

export class Interpreter implements LineConsumer, Position {
  lineNumber = 0;
  isLast = false;
  done = false;
  /** What `q` or `Q` gave. */
  status = 0;
  private pattern = new Line();
  private hold = new Line();
  /** The texts of `a`, which wait for the end of the cycle. */
  private readonly appends: Uint8Array[] = [];
  private readonly haystack = new Haystack(this.pattern.bytes);
  private readonly selectors: readonly Selector[];
  private readonly substituters = new Map<Substitution, Substituter>();
  private readonly transliterations = new Map<Stage, Sink>();
  private readonly scratch = new ByteBuffer();
  private readonly delimiter: Uint8Array;
  private lastExpression: Expression | undefined;
  private replaced = false;
  /** The `n` or `N` that is waiting for a line. */
  private waitingAt: number | undefined;

  constructor(
    private readonly commands: readonly Command[],
    private readonly options: ScriptOptions & { readonly quiet: boolean },
    public output: LineWriter,
  ) {
    this.selectors = commands.map((command) => new Selector(command));
    this.delimiter = Uint8Array.of(options.delimiter);
  }

  take(bytes: Uint8Array, from: number, to: number, terminated: boolean, isLast: boolean): void {
    const { waitingAt, pattern } = this;
    this.waitingAt = undefined;
    this.writeAppended();
    this.lineNumber++;
    this.isLast = isLast;
    this.replaced = false;
    if (waitingAt !== undefined && this.commands[waitingAt].action.name === 'N') pattern.write(this.delimiter, 0, 1);
    else pattern.length = 0;
    pattern.write(bytes, from, to);
    pattern.terminated = terminated;
    this.run(waitingAt === undefined ? 0 : waitingAt + 1);
  }

  get isSettled(): boolean {
    return this.waitingAt === undefined && this.selectors.every((selector) => selector.isSettledAt(this.lineNumber));
  }

  takeIdle(bytes: Uint8Array, from: number, to: number): void {
    if (!this.options.quiet) this.output.writeText(bytes, from, to);
  }

  /** Ends the stream of lines, and is then ready for another. */
  finish(): void {
    // An `n` has printed its line already.
    if (this.waitingAt !== undefined && this.commands[this.waitingAt].action.name === 'N') this.printUnlessQuiet();
    this.writeAppended();
    this.waitingAt = undefined;
    this.lineNumber = this.hold.length = 0;
    for (const selector of this.selectors) selector.reset();
  }

  matches(expression: Expression | undefined): boolean {
    return this.use(expression).matcher(false).search(this.patternSpace(), 0, 0) === Outcome.Match;
  }

  private run(start: number): void {
    const { commands, selectors } = this;
    let flow: Flow | number = Flow.Onward;
    for (let at = start; at < commands.length && flow >= Flow.Onward; at = flow === Flow.Onward ? at + 1 : flow) {
      const { action } = commands[at];
      if (selectors[at].selects(this)) flow = this.execute(action, at);
      else flow = action.name === '{' ? action.target : Flow.Onward;
    }
    if (flow === Flow.Suspend) return;
    if (flow !== Flow.Delete) this.printUnlessQuiet();
    this.writeAppended();
  }

  private execute(action: Action, at: number): Flow | number {
    const { pattern, hold, output } = this;
    switch (action.name) {
      case 's':
        this.substitute(action);
        break;
      case 'y':
        this.transliterate(action.map);
        break;
      case 'p':
        this.print();
        break;
      case 'P': {
        const end = this.firstLineEnd();
        if (end < 0) this.print();
        else output.writeLine(pattern.bytes, end);
        break;
      }
      case 'd':
        return Flow.Delete;
      case 'D': {
        const end = this.firstLineEnd();
        if (end < 0) return Flow.Delete;
        pattern.dropFirst(end + 1);
        return 0;
      }
      case 'n':
      case 'N':
        if (action.name === 'n') this.printUnlessQuiet();
        this.waitingAt = at;
        return Flow.Suspend;
      case 'g':
        pattern.copy(hold);
        break;
      case 'G':
        this.join(pattern, hold);
        break;
      case 'h':
        hold.copy(pattern);
        break;
      case 'H':
        this.join(hold, pattern);
        break;
      case 'x':
        [this.pattern, this.hold] = [hold, pattern];
        break;
      case 'z':
        pattern.length = 0;
        break;
      case '=':
        this.writeAsLine(Buffer.from(`${this.lineNumber}\n`));
        break;
      case 'a':
        this.appends.push(action.text);
        break;
      case 'i':
        this.writeAsLine(action.text);
        break;
      case 'c':
        if (!this.selectors[at].isInsideRange) this.writeAsLine(action.text);
        return Flow.Delete;
      case 'q':
      case 'Q':
        return this.quit(action.status, action.name === 'q');
      case 'b':
        return action.target;
      case 't':
      case 'T': {
        const jumps = this.replaced === (action.name === 't');
        this.replaced = false;
        return jumps ? action.target : Flow.Onward;
      }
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
      this.appends.length = 0;
    }
    return Flow.Delete;
  }

  private substitute(command: Substitution): void {
    const substituter = this.substituters.get(command) ?? new Substituter(command, this.options.charset);
    this.substituters.set(command, substituter);
    const expression = this.use(command.expression);
    if (
      !command.expression &&
      groupsIn(command.template).some((group) => group >= expression.pattern.groupNames.length)
    ) {
      throw new OptionError('the replacement names a group that the last expression lacks');
    }
    if (!substituter.apply(expression.matcher(substituter.readsGroups), this.patternSpace())) return;
    this.pattern.length = 0;
    substituter.result.drainTo(this.pattern);
    this.replaced = true;
    if (command.print) this.print();
  }

  private transliterate(map: Stage): void {
    const { pattern, scratch } = this;
    const sink = this.transliterations.get(map) ?? map(scratch);
    this.transliterations.set(map, sink);
    pattern.drainTo(sink);
    sink.end();
    scratch.drainTo(pattern);
  }

  private use(expression: Expression | undefined): Expression {
    this.lastExpression = expression ?? this.lastExpression;
    if (!this.lastExpression) throw new OptionError('an empty expression means the last one used, and none has been');
    return this.lastExpression;
  }

  private patternSpace(): Haystack {
    const { haystack, pattern } = this;
    haystack.bytes = pattern.bytes;
    haystack.end = pattern.length;
    haystack.invalidate();
    return haystack;
  }

  private firstLineEnd(): number {
    return this.pattern.view().indexOf(this.options.delimiter);
  }

  private join(target: Line, line: Line): void {
    target.write(this.delimiter, 0, 1);
    target.write(line.bytes, 0, line.length);
    target.terminated = line.terminated;
  }

  private print(): void {
    this.output.writeLine(this.pattern.bytes, this.pattern.length, this.pattern.terminated);
  }

  private printUnlessQuiet(): void {
    if (!this.options.quiet) this.print();
  }

  /** The text's own line break gives way to the delimiter. */
  private writeAsLine(text: Uint8Array): void {
    if (text.length > 0) this.output.writeLine(text, text.length - 1);
  }

  private writeAppended(): void {
    if (this.appends.length === 0) return;
    for (const text of this.appends.splice(0)) this.output.writeText(text, 0, text.length);
  }
}
