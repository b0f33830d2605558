// A small cache for what is costly to make. It is searched in order, so its keys need no hash.
export class Recent<Entry> {
  /** The most recently used first. */
  private readonly entries: Entry[] = [];

  constructor(private readonly capacity: number) {}

  find(isWanted: (entry: Entry) => boolean): Entry | undefined {
    const { entries } = this;
    const index = entries.findIndex(isWanted);
    if (index > 0) entries.unshift(...entries.splice(index, 1));
    return index < 0 ? undefined : entries[0];
  }

  add(entry: Entry): Entry {
    if (this.entries.unshift(entry) > this.capacity) this.entries.pop();
    return entry;
  }
}
