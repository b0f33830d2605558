// What screening says of a file.

/** A verdict from 0 up is the size of a file that needs no work. */
export const enum Verdict {
  NeedsWork = -1,
  /** It was not looked at, and so may yet be binary. */
  Unscreened = -2,
  Binary = -3,
  Unknown = -4,
}

export const needsWork = (verdict: Verdict | number): boolean =>
  verdict === Verdict.NeedsWork || verdict === Verdict.Unscreened;
