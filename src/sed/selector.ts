// Decides whether a command applies to the current line, and keeps the state of its range.
import type { Finder } from './finder.js';
import type { Address, Command, Expression, RangeEnd } from './script.js';

export interface Position {
  readonly lineNumber: number;
  readonly isLast: boolean;
  /** Without a finder, the one last used is meant. */
  matches(finder: Finder | undefined): boolean;
}

export class Selector {
  private state: 'before' | 'inside' | 'after' = 'before';
  /** Where a range that ends in `+N` or `~N` does so. */
  private lastLine = 0;
  private readonly fromFinder: Finder | undefined;
  private readonly toFinder: Finder | undefined;

  constructor(
    private readonly command: Command,
    finderFor: (expression: Expression) => Finder,
  ) {
    [this.fromFinder, this.toFinder] = [command.from, command.to].map((address) =>
      address?.kind === 'match' && address.expression ? finderFor(address.expression) : undefined,
    );
    this.reset();
  }

  get isInsideRange(): boolean {
    return this.state === 'inside';
  }

  /** Whether what it selects after this line no longer depends on the lines before, or on their number. */
  isSettledAt(lineNumber: number): boolean {
    const { from, to } = this.command;
    if (this.state === 'inside' || (to?.kind === 'line' && lineNumber < to.line)) return false;
    return from?.kind !== 'line' || (to ? this.state === 'after' : lineNumber >= from.line);
  }

  reset(): void {
    const { from } = this.command;
    this.state = from?.kind === 'line' && from.line === 0 ? 'inside' : 'before';
  }

  selects(position: Position): boolean {
    const { from, to, negated } = this.command;
    return negated !== (!from || (to ? this.inRange(from, to, position) : this.holds(from, position)));
  }

  private inRange(from: Address, to: RangeEnd, position: Position): boolean {
    const { lineNumber } = position;
    const opens = this.state !== 'inside';
    if (opens) {
      // A jump may have passed over the very line that a range starts at.
      if (!(from.kind === 'line' ? this.state === 'before' && lineNumber >= from.line : this.holds(from, position)))
        return false;
      this.state = 'inside';
      if (to.kind === 'match') return true;
      if (to.kind === 'following') this.lastLine = lineNumber + to.count;
      if (to.kind === 'nextMultiple') this.lastLine = lineNumber + to.count - (lineNumber % to.count);
    }
    if (to.kind === 'line' ? lineNumber >= to.line : this.holds(to, position)) this.state = 'after';
    return to.kind !== 'line' || lineNumber <= to.line || (opens && (from.kind !== 'line' || from.line === lineNumber));
  }

  private holds(address: RangeEnd, position: Position): boolean {
    const { lineNumber } = position;
    switch (address.kind) {
      case 'line':
        return lineNumber === address.line;
      case 'step':
        return lineNumber >= address.first && (lineNumber - address.first) % address.step === 0;
      case 'last':
        return position.isLast;
      case 'match':
        return position.matches(address === this.command.from ? this.fromFinder : this.toFinder);
      default:
        return lineNumber >= this.lastLine;
    }
  }
}
