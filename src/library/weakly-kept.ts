// Keeps something large for the next call, but only until the garbage collector wants it.
export class WeaklyKept<Value> {
  /** One holder serves all values, since whatever a WeakRef is made for lives until the event loop turns. */
  private holder: WeakRef<{ value?: Value }> | undefined;

  /** The kept value if it suits, or else a new one that takes its place. */
  get(suits: (value: Value) => boolean, make: () => Value): Value {
    let holder = this.holder?.deref();
    if (!holder) {
      holder = {};
      this.holder = new WeakRef(holder);
    }
    if (holder.value === undefined || !suits(holder.value)) holder.value = make();
    return holder.value;
  }
}

/** Lends an array of at least the size asked for. Touching new memory costs as much as searching it does. */
export function spareBytes(): (size: number) => Uint8Array {
  const kept = new WeaklyKept<Uint8Array>();
  return (size) =>
    kept.get(
      (bytes) => bytes.length >= size,
      () => new Uint8Array(size),
    );
}
