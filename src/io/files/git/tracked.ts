// Lists the paths in git's index, whose layout is in gitformat-index(5).

const HEADER_LENGTH = 12;
const STAT_LENGTH = 40;
const HAS_EXTENDED_FLAGS = 0x4000;

/** The tracked files and the directories that hold them, one byte a character. A damaged index gives what it can. */
export function trackedPaths(index: Buffer | undefined, hashLength: number): Set<string> {
  const paths = new Set<string>();
  if (!index || index.length < HEADER_LENGTH || index.toString('latin1', 0, 4) !== 'DIRC') return paths;
  const sharesPrefixes = index.readUInt32BE(4) === 4;
  let path = '';
  let entry = HEADER_LENGTH;
  for (let left = index.readUInt32BE(8); left > 0; left--) {
    let at = entry + STAT_LENGTH + hashLength;
    if (at + 2 > index.length) break;
    at += index.readUInt16BE(at) & HAS_EXTENDED_FLAGS ? 4 : 2;
    let dropped = path.length;
    if (sharesPrefixes) {
      dropped = index[at] & 0x7f;
      while (index[at++] & 0x80) dropped = ((dropped + 1) << 7) | (index[at] & 0x7f);
    }
    const end = index.indexOf(0, at);
    if (end < 0) break;
    path = path.slice(0, path.length - dropped) + index.toString('latin1', at, end);
    entry = sharesPrefixes ? end + 1 : entry + ((end - entry + 8) & ~7);
    for (let cut = path.length; cut > 0 && !paths.has(path.slice(0, cut)); cut = path.lastIndexOf('/', cut - 1))
      paths.add(path.slice(0, cut));
  }
  return paths;
}
