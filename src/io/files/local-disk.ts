// Tells whether a directory holds only files whose reads are never cut short, which saves a system call for each.
import { readFileSync, realpathSync } from 'node:fs';
import { attempt } from '../../base/attempt.js';

/** These read through the page cache. A network, FUSE or /proc may give less than there is. */
const LOCAL_TYPES = new Set(['bcachefs', 'btrfs', 'ext2', 'ext3', 'ext4', 'f2fs', 'overlay', 'tmpfs', 'xfs', 'zfs']);

const withSlash = (path: string): string => (path.endsWith('/') ? path : `${path}/`);
const unescaped = (field: string): string =>
  field.replace(/\\([0-7]{3})/g, (_, octal) => String.fromCharCode(Number.parseInt(octal, 8)));

/** @param mounts In the format of fstab(5). */
export function isAllLocal(realPath: string, mounts: string): boolean {
  const directory = withSlash(realPath);
  const table = Array.from(mounts.matchAll(/^\S+ (\S+) (\S+)/gm), ([, point, type]) => ({
    point: withSlash(unescaped(point)),
    type,
  }));
  // A later mount can hide an earlier one, so every mount on the way down counts, and not only the deepest.
  const touching = table.filter(({ point }) => directory.startsWith(point) || point.startsWith(directory));
  return touching.length > 0 && touching.every(({ type }) => LOCAL_TYPES.has(type));
}

/** Only Linux says. */
export function isOnLocalDisk(directory: string): boolean {
  return attempt(() => isAllLocal(realpathSync(directory), readFileSync('/proc/self/mounts', 'utf8'))) ?? false;
}
