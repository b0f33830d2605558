// The one case mapping that depends on its neighbours: a capital sigma that ends a word becomes ς, not σ.
import { ByteBuffer } from '../../base/byte-buffer.js';
import { lazy } from '../../base/lazy.js';
import { type Sink, writeAll } from '../../base/sink.js';
import { checkHeld } from '../../base/sizes.js';
import { asBuffer } from '../../base/strings.js';
import { codePointOf, decodeAt, decodeBefore, widthOf } from '../../base/utf8.js';
import { WholeCharacters } from '../../base/whole-characters.js';
import { CharSet } from '../../regex/unicode/char-set.js';
import { unicodeTable } from '../../regex/unicode/tables.js';

const CAPITAL = Buffer.from('Σ');
const FINAL = Buffer.from('ς');
/** Below this length a loop finds a byte sooner than a call to `indexOf` does. */
const SHORT = 64;

const cased = lazy(() => new CharSet(unicodeTable('cased')));
const ignorable = lazy(() => new CharSet(unicodeTable('caseIgnorable')));

export function finalSigma(next: Sink, maxBuffer: number): Sink {
  return new WholeCharacters(new FinalSigma(next, maxBuffer));
}

class FinalSigma implements Sink {
  /** Whether the last character before this write that is not case-ignorable was cased. */
  private afterCased = false;
  /** A sigma that may be final is held back, with the case-ignorable characters after it. */
  private holding = false;
  private readonly held = new ByteBuffer();

  constructor(
    private readonly next: Sink,
    private readonly maxBuffer: number,
  ) {}

  write(bytes: Uint8Array, from: number, to: number): void {
    let done = this.holding ? this.decide(bytes, from, to) : from;
    for (let at = findCapital(bytes, done, to); at >= 0; at = findCapital(bytes, Math.max(done, at + 1), to)) {
      if (!this.isAfterCased(bytes, from, at)) continue;
      this.next.write(bytes, done, at);
      this.holding = true;
      done = this.decide(bytes, at + CAPITAL.length, to);
    }
    if (done < to) this.next.write(bytes, done, to);
    this.afterCased = this.isAfterCased(bytes, from, to);
  }

  end(): void {
    if (this.holding) this.release(FINAL);
    this.afterCased = false;
    this.next.end();
  }

  /** Reads on from a held sigma, and returns the offset of the first character that is not case-ignorable. */
  private decide(bytes: Uint8Array, from: number, to: number): number {
    for (let at = from; at < to; ) {
      const decoded = decodeAt(bytes, at, to);
      if (!ignorable().has(codePointOf(decoded))) {
        this.release(cased().has(codePointOf(decoded)) ? CAPITAL : FINAL);
        return at;
      }
      this.held.write(bytes, at, at + widthOf(decoded));
      at += widthOf(decoded);
    }
    checkHeld(this.held.length, this.maxBuffer, 'the run of marks after a sigma');
    return to;
  }

  private release(sigma: Uint8Array): void {
    this.holding = false;
    writeAll(this.next, sigma);
    this.held.drainTo(this.next);
  }

  private isAfterCased(bytes: Uint8Array, from: number, position: number): boolean {
    for (let at = position; at > from; ) {
      const decoded = decodeBefore(bytes, at, from);
      if (!ignorable().has(codePointOf(decoded))) return cased().has(codePointOf(decoded));
      at -= widthOf(decoded);
    }
    return this.afterCased;
  }
}

function findCapital(bytes: Uint8Array, from: number, to: number): number {
  if (to - from >= SHORT) {
    const found = asBuffer(bytes, from, to).indexOf(CAPITAL);
    return found < 0 ? -1 : from + found;
  }
  for (let at = from; at + 1 < to; at++) if (bytes[at] === CAPITAL[0] && bytes[at + 1] === CAPITAL[1]) return at;
  return -1;
}
