// One pass over the text for several searches. It finds all their marks, and each search then tries only the starts from
// which one of its own is within reach. Wherever the compiled loop cannot decide, there may be any mark.
import { lazy } from '../../base/lazy.js';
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

export class SharedScan {
  private readonly found = new Found(1);
  private readonly compiled = lazy(() => {
    const { loop, searches } = this.plan();
    const driver = driverFor(loop, new Uint8Array(), this.found);
    return (
      driver && { driver, searches: searches.map((search) => ({ pattern: search.pattern, spans: new Spans(search) })) }
    );
  });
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
        const spans = this.spansOf(search, haystack, from);
        return spans ? spans.firstStart(plain, haystack, from) : plain.next(haystack, from);
      },
      ruledOutTo: (haystack, failed) => plain.ruledOutTo(haystack, failed),
    };
  }

  /** Undefined until the input has proved long, and where there is no WebAssembly. */
  private spansOf(search: number, haystack: Haystack, from: number): Spans | undefined {
    const isNewText = haystack.epoch !== this.epoch;
    const startsOver = isNewText || from < this.start;
    if (startsOver || haystack.end > this.end) {
      const wasScanning = this.seen >= this.compileAfter;
      this.seen += haystack.end - (isNewText ? from : this.end);
      this.epoch = haystack.epoch;
      if (this.seen >= this.compileAfter) this.scan(haystack, startsOver || !wasScanning ? from : undefined);
      this.end = haystack.end;
    }
    return this.seen >= this.compileAfter ? this.compiled()?.searches[search].spans : undefined;
  }

  /** Goes on where the last scan ended, unless it is told where to start over. */
  private scan(haystack: Haystack, from: number | undefined): void {
    const compiled = this.compiled();
    if (!compiled) return;
    const { driver, searches } = compiled;
    if (from !== undefined) {
      this.start = this.end = Math.max(0, from - LEEWAY);
      for (const { spans } of searches) spans.clear();
    }
    for (let at = this.end; at <= haystack.end; at++) {
      const undecided = driver.find(haystack, at);
      if (undecided === haystack.end && haystack.final) return;
      const first = undecided === FOUND ? this.found.pattern : 0;
      at = undecided === FOUND ? this.found.origin : undecided;
      for (let index = 0; index < searches.length; index++) {
        const { pattern, spans } = searches[index];
        if (pattern >= first) spans.addMark(haystack.bytes, at);
      }
    }
  }
}
