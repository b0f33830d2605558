import { expect, test } from 'vitest';
import { isAllLocal, isOnLocalDisk } from '../../src/io/files/local-disk.js';

const MOUNTS = String.raw`/dev/sda1 / ext4 rw 0 0
proc /proc proc rw 0 0
/dev/sdb1 /home xfs rw 0 0
server:/export /home/ann/my\040share nfs4 rw 0 0
tmpfs /home/ann/my\040share/cache tmpfs rw 0 0
`;

test.each([
  ['/usr/src', true],
  ['/process', true],
  ['/home/ann/code', true],
  ['/', false],
  ['/proc/1', false],
  ['/home/ann', false],
  ['/home/ann/my share/notes', false],
  ['/home/ann/my share/cache', false],
])('%s is all on local disks: %s', (path, expected) => {
  expect(isAllLocal(path, MOUNTS)).toBe(expected);
});

test('what is unknown is not taken for local', () => {
  expect(isAllLocal('/usr', '')).toBe(false);
  expect(isOnLocalDisk('/no/such/directory')).toBe(false);
  expect(isOnLocalDisk('/proc')).toBe(false);
});
