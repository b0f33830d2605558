// Watches how fast a file is going, to tell whether more threads would pay for starting them.

/** The pace is taken over spans of this length. */
const SPAN_MS = 50;
/** Until then the code is still being compiled, and the pace says little. */
const WARM_UP_MS = 150;
/** A thread needs about half of this to start and to compile its code, and slows the others meanwhile. */
const WORTH_SHARING_MS = 500;

export class Pace {
  private spanStart = Date.now();
  private spanBytes = 0;
  private readonly warmAt = this.spanStart + WARM_UP_MS;

  constructor(private remaining: number) {}

  /** Is told of each read. */
  isWorthSharing(count: number): boolean {
    this.remaining -= count;
    this.spanBytes += count;
    const elapsed = Date.now() - this.spanStart;
    if (elapsed < SPAN_MS) return false;
    const worthIt = this.spanStart >= this.warmAt && (elapsed * this.remaining) / this.spanBytes > WORTH_SHARING_MS;
    this.spanStart += elapsed;
    this.spanBytes = 0;
    return worthIt;
  }
}
