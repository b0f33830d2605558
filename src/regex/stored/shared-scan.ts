// One pass over the text for several searches. It finds all their marks, and each search then tries only the starts from
// which one of its own is within reach. Wherever the compiled loop cannot decide, there may be any mark.
import type { LoopDriver } from '../compiled/driver.js';
import { driverFor } from '../compiled/index.js';
import type { LoopPlan } from '../compiled/loop-plan.js';
import { WORTH_COMPILING } from '../planner.js';
import type { FirstByteScan } from '../prefilter/first-byte-scan.js';
import { FOUND, Found, type Haystack } from '../search.js';
import type { SearcherParts } from '../searcher.js';
import type { Marks } from './marks.js';
import { Spans } from './spans.js';

export interface ScanForMarks {
  /**
   * Has a pattern for each search. Of those that match at one place only the first is told, so a mark counts for the
   * later ones too. That costs least if the longest reach comes first.
   */
  readonly loop: LoopPlan;
  readonly searches: readonly (Omit<Marks, 'root'> & { readonly pattern: number })[];
}

/** The searches stand at slightly different places, so the scan begins this far before the first that asks. */
const LEEWAY = 256;

interface Scanner {
  readonly driver: LoopDriver;
  readonly searches: readonly { readonly pattern: number; readonly spans: Spans }[];
}

export class SharedScan {
  private readonly found = new Found(1);
  /** Undefined until the input has proved long, and where there is no WebAssembly. */
  private scanner: Scanner | undefined;
  private seen = 0;
  /** The text that the spans cover. */
  private epoch = 0;
  private start = 0;
  private end = 0;

  constructor(
    private readonly plan: () => ScanForMarks,
    private readonly compileAfter = WORTH_COMPILING,
  ) {}

  /** The starts of the search with this number: those that `plain` gives, less the ones that have no mark. */
  startsFor(search: number, plain: FirstByteScan): SearcherParts['starts'] {
    return {
      next: (haystack, from) => {
        if (haystack.epoch !== this.epoch || from < this.start) this.startOver(haystack, from);
        if (haystack.end > this.end) this.catchUp(haystack);
        return this.scanner?.searches[search].spans.firstStart(plain, haystack, from) ?? plain.next(haystack, from);
      },
      ruledOutTo: (haystack, failed) => plain.ruledOutTo(haystack, failed),
    };
  }

  private startOver({ epoch }: Haystack, from: number): void {
    this.epoch = epoch;
    this.start = this.end = Math.max(0, from - LEEWAY);
    for (const { spans } of this.scanner?.searches ?? []) spans.clear();
  }

  private catchUp(haystack: Haystack): void {
    if (this.seen < this.compileAfter) {
      this.seen += haystack.end - this.end;
      if (this.seen >= this.compileAfter) this.compile();
    }
    if (this.scanner) this.scan(this.scanner, haystack);
    this.end = haystack.end;
  }

  private compile(): void {
    const { loop, searches } = this.plan();
    const driver = driverFor(loop, new Uint8Array(), this.found);
    this.scanner = driver && { driver, searches: searches.map((each) => ({ ...each, spans: new Spans(each) })) };
    this.end = this.start;
  }

  private scan({ driver, searches }: Scanner, haystack: Haystack): void {
    for (let at = this.end; at <= haystack.end; at++) {
      const undecided = driver.find(haystack, at);
      if (undecided === haystack.end && haystack.final) return;
      const first = undecided === FOUND ? this.found.pattern : 0;
      at = undecided === FOUND ? this.found.origin : undecided;
      for (let index = 0; index < searches.length; index++)
        if (searches[index].pattern >= first) searches[index].spans.addMark(haystack.bytes, at);
    }
  }
}
