// Finishes the inputs in their order, though the flushes that they wait for overlap.

/** Each input that waits holds up to three descriptors. */
const MOST_WAITING = 48;

interface Step {
  readonly ready: Promise<void> | undefined;
  finish(): void;
}

export class InOrder {
  private readonly waiting: Step[] = [];

  /** Calls `finish` after those that were added before it, and not before `ready`. */
  add(finish: () => void, ready?: Promise<void>): void {
    if (ready || this.waiting.length > 0) this.waiting.push({ ready, finish });
    else finish();
  }

  get isFull(): boolean {
    return this.waiting.length >= MOST_WAITING;
  }

  async makeRoom(): Promise<void> {
    await this.finishAllBut(MOST_WAITING / 2);
  }

  /** A step that throws does not keep the later ones from cleaning up. */
  async finishAll(): Promise<void> {
    try {
      await this.finishAllBut(0);
    } finally {
      if (this.waiting.length > 0) await this.finishAll();
    }
  }

  private async finishAllBut(count: number): Promise<void> {
    while (this.waiting.length > count) {
      await this.waiting[0].ready;
      this.waiting.shift()?.finish();
    }
  }
}
