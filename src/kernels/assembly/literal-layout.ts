// Where the literal kernel keeps things in its memory. Both AssemblyScript and TypeScript read this file.

/** The most bytes that one call reads. */
export const BLOCK = 262144;
export const MAX_NEEDLE = 64;
export const MAX_REPLACEMENT = 1024;

/** The register that says how far the output goes, as an i32. */
export const WRITE_OFFSET = 0;
/** The offsets in the needle of the three bytes that are probed, as i32. */
export const PROBE_OFFSETS = 4;
/** The register that is 1 if the text ended before the byte that lets matches count again, as an i32. */
export const STILL_SKIPPING = 16;
/** In place of such a byte: every match counts. */
export const EVERY_MATCH = -1;
export const NEEDLE = 32;
export const REPLACEMENT = NEEDLE + MAX_NEEDLE;
/** The start of a needle that the last block ended in goes just before this. */
export const INPUT = 4096;
export const OUTPUT = INPUT + BLOCK + 4 * MAX_NEEDLE;
/** The kernel returns once it has written this much. The rest of a block and one more replacement always fit. */
export const OUTPUT_LIMIT = 2 * BLOCK;
export const MEMORY_SIZE = OUTPUT + OUTPUT_LIMIT + 2 * BLOCK;
