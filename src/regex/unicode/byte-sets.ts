// What the members of a set look like in UTF-8. A set of bytes is a CharSet whose members are below 256.
import { encodeCodePoint, INVALID, MAX_CODE_POINT } from '../../base/utf8.js';
import { CharSet, type Range } from './char-set.js';

export const HIGH_BYTES = CharSet.range(0x80, 0xff);
export const CONTINUATION_BYTES = CharSet.range(0x80, 0xbf);
/** The code points that take two, three and four bytes. */
export const MULTIBYTE_PLANES = [
  CharSet.range(0x80, 0x7ff),
  CharSet.range(0x800, 0xffff),
  CharSet.range(0x10000, MAX_CODE_POINT),
];

const MULTIBYTE_LEADS = CharSet.range(0xc2, 0xf4);
/** A set with this many bounds, such as `\w`, has members behind nearly every lead. */
const HUGE = 1400;
const knownLeads = new WeakMap<CharSet, CharSet>();

/** The bytes that can begin a member. */
export function leadBytes(set: CharSet): CharSet {
  if (set.last < 0x80) return set;
  const ascii = set.intersect(CharSet.ASCII);
  if (set.has(INVALID)) return ascii.union(HIGH_BYTES);
  if (set.bounds.length > HUGE) return ascii.union(MULTIBYTE_LEADS);
  const leads =
    knownLeads.get(set) ?? CharSet.union([ascii, ...MULTIBYTE_PLANES.map((plane) => leadsIn(set.intersect(plane)))]);
  knownLeads.set(set, leads);
  return leads;
}

/** Large sets are common and costly to go through, and little is gained by being exact about them. */
function leadsIn(part: CharSet): CharSet {
  return part.isEmpty ? part : bytesByOffset(part.bounds.length > 64 ? CharSet.range(part.first, part.last) : part)[0];
}

/** For members that all take the same number of bytes: the bytes that can stand at each offset. */
export function bytesByOffset(set: CharSet): CharSet[] {
  if (set.last < 0x80) return [set];
  const width = encodeCodePoint(set.first).length;
  const offsets = Array.from({ length: width }, (): Range[] => []);
  for (const range of set.ranges()) {
    const [first, last] = range.map(encodeCodePoint);
    const differsAt = first.findIndex((byte, offset) => byte !== last[offset]);
    offsets.forEach((ranges, offset) => {
      ranges.push(differsAt >= 0 && offset > differsAt ? [0x80, 0xbf] : [first[offset], last[offset]]);
    });
  }
  return offsets.map(CharSet.fromRanges);
}
