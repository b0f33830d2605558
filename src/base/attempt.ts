/** Undefined after any error. For what is only nice to know, or will be reported by whatever comes next. */
export function attempt<Value>(work: () => Value): Value | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
