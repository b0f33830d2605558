// The last stretch of a stream. Writing it to a new run of the same job brings that run to where the first one is.

/** Kept from before the last output, for look-behinds and open key blocks. */
const CONTEXT = 1 << 17;
/** A job may write nothing for ever, though it holds nothing. */
const MOST = 1 << 24;

export class RecentText {
  private readonly chunks: Buffer[] = [];
  private length = 0;

  get last(): Buffer | undefined {
    return this.chunks.at(-1);
  }

  /** @param causedOutput If it did not, the job may be holding all since the last chunk that did. */
  add(chunk: Buffer, causedOutput: boolean): void {
    const { chunks } = this;
    const wanted = causedOutput ? CONTEXT : MOST;
    while (chunks.length > 0 && this.length - chunks[0].length >= wanted) this.length -= chunks.shift()?.length ?? 0;
    chunks.push(chunk);
    this.length += chunk.length;
  }

  bytes(): Buffer {
    return Buffer.concat(this.chunks);
  }
}
