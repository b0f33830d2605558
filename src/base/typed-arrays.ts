/** A copy of `array` with room for at least `length` items. Doubling keeps the cost of growing linear. */
export function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}

/**
 * A large allocation often begins 16 bytes into a page. Some AMD processors copy four times as slowly when the target lies
 * 1 to 31 bytes further into its page than the source, as it then would in each read of a file without this gap.
 */
const LEADING_GAP = 256;

/** Bytes for a read to fill. */
export function bytesForReading(length: number): Uint8Array {
  return new Uint8Array(new ArrayBuffer(LEADING_GAP + length), LEADING_GAP);
}
