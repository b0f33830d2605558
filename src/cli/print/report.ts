// `--report`: one line of JSON for each match, saying where it is and never what it is.
import { openSync } from 'node:fs';
import { type Sink, writeAll } from '../../base/sink.js';
import { CR, countCharacters, LF } from '../../base/utf8.js';
import { descriptorSink } from '../../io/descriptors.js';
import { trying } from '../../io/system-error.js';
import type { CharSet } from '../../regex/unicode/char-set.js';
import type { Observer } from '../../transform/recipe.js';

export class Report {
  private readonly file: Sink;

  /** @param redact Masks any secret in a file's name. */
  constructor(
    path: string,
    private readonly lineBreaks: CharSet,
    private readonly redact: (text: string) => string,
  ) {
    this.file = descriptorSink(
      trying(`write ${path}`, () => openSync(path, 'w')),
      path,
    );
  }

  observerFor(path: string): Observer {
    const place = new Place(this.lineBreaks);
    let shownPath: string | undefined;
    return {
      text: (bytes, from, to) => place.advance(bytes, from, to),
      match: (rule) => {
        shownPath ??= this.redact(path);
        writeAll(
          this.file,
          Buffer.from(`${JSON.stringify({ path: shownPath, line: place.line, column: place.column, rule })}\n`),
        );
      },
    };
  }
}

/** Both count from 1, and the column counts characters. */
class Place {
  line = 1;
  column = 1;
  private afterCr = false;

  constructor(private readonly lineBreaks: CharSet) {}

  advance(bytes: Uint8Array, from: number, to: number): void {
    const { first, last } = this.lineBreaks;
    let lineStart = from;
    for (let at = from; at < to; at++) {
      const byte = bytes[at];
      if (byte !== first && byte !== last) continue;
      if (byte !== LF || !(at > from ? bytes[at - 1] === CR : this.afterCr)) this.line++;
      this.column = 1;
      lineStart = at + 1;
    }
    this.column += countCharacters(bytes, lineStart, to);
    if (to > from) this.afterCr = bytes[to - 1] === CR;
  }
}
