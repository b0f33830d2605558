// Makes an action from patterns and a function on their matches. The stream loop then sees to cuts between reads.
import { type Sink, type Stage, writeAll } from '../base/sink.js';
import { decodeString, encodeString } from '../base/strings.js';
import { matchesOf } from '../regex/match-cursor.js';
import { Dialect } from '../transform/dialect/dialect.js';
import { Splitter } from '../transform/splitter.js';

export interface Rewriter {
  /** @param pattern The index of the first pattern that matched. */
  rewrite(match: string, pattern: number): string;
  /** A shortcut that needs no string. Returns false, having written nothing, to leave the match to `rewrite`. */
  rewriteBytes?(bytes: Uint8Array, from: number, to: number, pattern: number, output: Sink): boolean;
  /** Is shown the text between matches. */
  pass?(bytes: Uint8Array, from: number, to: number): void;
  /** Is told when an input ends. */
  reset?(): void;
}

export function rewriting(sources: readonly string[], makeRewriter: () => Rewriter, maxBuffer: number): Stage {
  const dialect = new Dialect({});
  const matches = matchesOf(dialect.matcher(sources.map((source) => dialect.read(source))));
  return (next) => {
    const rewriter = makeRewriter();
    return new Splitter(
      matches,
      {
        gap(bytes, from, to) {
          rewriter.pass?.(bytes, from, to);
          next.write(bytes, from, to);
        },
        match(bytes, { slots, pattern }) {
          if (rewriter.rewriteBytes?.(bytes, slots[0], slots[1], pattern, next)) return;
          writeAll(next, encodeString(rewriter.rewrite(decodeString(bytes, slots[0], slots[1]), pattern)));
        },
        end() {
          rewriter.reset?.();
          next.end();
        },
      },
      maxBuffer,
    );
  };
}
