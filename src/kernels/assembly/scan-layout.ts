// Where the scan kernel keeps things in its memory. Both AssemblyScript and TypeScript read this file.

/** The most bytes in a fingerprint. */
export const MAX_WIDTH = 16;
export const MAX_PROBES = 4;
/** The most positions that one call tests. */
export const BLOCK = 65536;

/** In place of a number of probes by nibble: there are COMPARISONS probes that compare. */
export const BY_COMPARING = 0;
export const COMPARISONS = 3;
/** In place of a number of probes by nibble: the first GRAM bytes at each position are hashed and looked up. */
export const BY_HASHING = -1;
export const GRAM = 4;
/** Fewer bits let too much pass when there are thousands of grams, and more fall out of the cache. */
export const HASH_BITS = 18;
export const HASH_FACTOR = 0x2c1b3c6d;
/** Set in each byte before hashing, so that the two cases of an ASCII letter are one gram. */
export const CASE_BIT = 0x20;

/**
 * 32 bytes for each probe. By nibble: 16 bucket masks for a byte's low nibble, then 16 for its high one.
 * By comparing: a mask 16 times, then a value 16 times.
 */
export const PROBES = 0;
/** For each probe, its offset in the fingerprint, as an i32. */
export const PROBE_OFFSETS = PROBES + MAX_PROBES * 32;
/** For each offset and byte, the buckets that allow it there, as an i32. */
export const BYTE_MASKS = PROBE_OFFSETS + MAX_PROBES * 4;
/** For each hash, 1 if some gram has it. */
export const HASHES = BYTE_MASKS + MAX_WIDTH * 256 * 4;
export const INPUT = HASHES + (1 << HASH_BITS);
/** The positions found, as i32. The gap before them lets a vector load run past the input. */
export const HITS = INPUT + BLOCK + 4 * MAX_WIDTH;
export const MEMORY_SIZE = HITS + BLOCK * 4;
