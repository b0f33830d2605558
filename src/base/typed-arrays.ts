/** A copy of `array` with room for at least `length` items. Doubling keeps the cost of growing linear. */
export function grown(array: Int32Array, length: number): Int32Array {
  const larger = new Int32Array(Math.max(length, 2 * array.length));
  larger.set(array);
  return larger;
}
