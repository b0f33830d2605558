// Replaces, drops or squeezes the members of one set of characters, each with no regard to the text around it.
import { ByteBuffer } from '../base/byte-buffer.js';
import type { Sink, Stage } from '../base/sink.js';
import { codePointOf, decodeAt, encodeCodePoint, INVALID, isInsideCharacter, widthOf } from '../base/utf8.js';
import { WholeCharacters } from '../base/whole-characters.js';
import * as layout from '../kernels/assembly/map-layout.js';
import { type MapEntry, MapKernel, type MapTables } from '../kernels/map-kernel.js';
import { leadBytes } from '../regex/unicode/byte-sets.js';
import { CharSet } from '../regex/unicode/char-set.js';

export const MAX_REPLACEMENT_LENGTH = layout.ENTRY_LENGTH;
/** The kernel is started once there is this much text, and is not worth calling for less than MIN_KERNEL_WRITE. */
const WORTH_LOADING = 1 << 13;
const MIN_KERNEL_WRITE = 96;

const DROPPING = {
  none: layout.KEEP_ALL,
  all: layout.DROP_ALL,
  afterMember: layout.DROP_AFTER_MEMBER,
  afterSame: layout.DROP_AFTER_SAME,
};

export interface CharRule {
  readonly members: CharSet;
  /** The members are bytes, not characters. */
  readonly bytewise?: boolean;
  /** Which members are dropped. */
  readonly drop?: keyof typeof DROPPING;
  /** What a member that is kept becomes, in at most MAX_REPLACEMENT_LENGTH bytes. By default it stays. */
  readonly replace?: (original: Uint8Array, codePoint: number) => Uint8Array;
}

export function mapCharacters(rule: CharRule, kernelFrom = WORTH_LOADING): Stage {
  const tables = new CharTables(rule);
  return (next) => {
    const map = new CharMap(tables, next, kernelFrom);
    return tables.bytewise ? map : new WholeCharacters(map);
  };
}

class CharTables implements MapTables {
  readonly bytewise: boolean;
  readonly dropping: number;
  private readonly bytes = new Array<MapEntry | undefined>(0x80).fill(undefined);
  private readonly others = new Map<number, MapEntry>();

  constructor(private readonly rule: CharRule) {
    this.bytewise = rule.bytewise || rule.members.last < 0x80;
    // With one member the two ways to squeeze are the same, and comparing is the quicker.
    const hasOneMember = rule.members.first === rule.members.last && rule.members.first < 0x80;
    this.dropping = DROPPING[rule.drop === 'afterMember' && hasOneMember ? 'afterSame' : (rule.drop ?? 'none')];
  }

  get memberLeads(): number[] {
    const { members } = this.rule;
    return (this.bytewise ? members : leadBytes(members)).subtract(CharSet.ASCII).members();
  }

  entryFor(key: number): MapEntry {
    const known = key < 0x80 ? this.bytes[key] : this.others.get(key);
    if (known) return known;
    const entry = this.makeEntry(key);
    if (key < 0x80) this.bytes[key] = entry;
    else this.others.set(key, entry);
    return entry;
  }

  private makeEntry(key: number): MapEntry {
    const { members, drop, replace } = this.rule;
    const isStray = key >= layout.STRAY_BYTE_KEYS;
    const codePoint = isStray ? INVALID : key;
    const original = new Uint8Array(isStray || this.bytewise ? [key & 0xff] : encodeCodePoint(key));
    if (!members.has(codePoint)) return { bytes: original, member: false };
    return { bytes: drop === 'all' ? new Uint8Array(0) : (replace?.(original, codePoint) ?? original), member: true };
  }
}

class CharMap implements Sink {
  private readonly output = new ByteBuffer();
  private kernel: MapKernel | undefined;
  private previousMember = layout.NO_KEY;

  constructor(
    private readonly tables: CharTables,
    private readonly next: Sink,
    private untilLoading: number,
  ) {}

  write(bytes: Uint8Array, from: number, to: number): void {
    if (this.untilLoading >= 0) {
      this.untilLoading -= to - from;
      if (this.untilLoading < 0) this.kernel = MapKernel.load(this.tables);
    }
    if (this.kernel && to - from >= MIN_KERNEL_WRITE) this.mapByKernel(this.kernel, bytes, from, to);
    else this.mapOneByOne(bytes, from, to);
  }

  readBuffer(): Uint8Array | undefined {
    return this.kernel?.input;
  }

  end(): void {
    this.previousMember = layout.NO_KEY;
    this.next.end();
  }

  private mapByKernel(kernel: MapKernel, bytes: Uint8Array, from: number, to: number): void {
    for (let start = from, end: number; start < to; start = end) {
      end = Math.min(start + layout.BLOCK, to);
      while (!this.tables.bytewise && isInsideCharacter(bytes, end, to)) end--;
      const mapped = kernel.map(bytes, start, end, this.previousMember);
      this.previousMember = kernel.previousMember;
      this.next.write(mapped, 0, mapped.length);
    }
  }

  /** The kernel's scalar twin. */
  private mapOneByOne(bytes: Uint8Array, from: number, to: number): void {
    const { tables, output } = this;
    for (let at = from; at < to; ) {
      let key = bytes[at++];
      if (key >= 0x80 && !tables.bytewise) {
        const decoded = decodeAt(bytes, at - 1, to);
        key = codePointOf(decoded) === INVALID ? layout.STRAY_BYTE_KEYS + key : codePointOf(decoded);
        at += widthOf(decoded) - 1;
      }
      const entry = tables.entryFor(key);
      if (!entry.member || !this.isRepeat(key)) output.write(entry.bytes, 0, entry.bytes.length);
      this.previousMember = entry.member ? key : layout.NO_KEY;
    }
    output.drainTo(this.next);
  }

  private isRepeat(key: number): boolean {
    const { dropping } = this.tables;
    if (dropping === layout.DROP_AFTER_SAME) return this.previousMember === key;
    return dropping === layout.DROP_AFTER_MEMBER && this.previousMember !== layout.NO_KEY;
  }
}
