import { execSync } from 'node:child_process';
import { describe, expect } from 'vitest';
import { scratch } from '../support/command.js';
import { testWith } from '../support/tools.js';

describe('an edit in place', () => {
  const test = testWith('getfacl', 'setfacl');

  test.each([
    ['a grant', 'chmod 600 f; setfacl -m u:nobody:rw f'],
    ['a denial', 'chmod 644 f; setfacl -m u:nobody:- f'],
    ['no ACL under a default one', 'chmod 660 f; setfacl -dm u:nobody:rw .'],
    ['an ACL under a default one', 'setfacl -m u:1:r f; setfacl -dm u:nobody:rw .'],
    ['the ACL of a file with two names', 'ln f g; chmod 600 f; setfacl -m u:nobody:rw f'],
  ])('keeps %s, in the backup too', async (_, setUp) => {
    const dir = scratch({ e: 'a', f: 'a' });
    const shell = (command) => execSync(command, { cwd: dir.cwd, encoding: 'utf8' });
    shell(setUp);
    const [plain, special] = [shell('getfacl -c e'), shell('getfacl -c f')];
    await dir.run(['-i', '--backup', '.bak', 'a', 'b', 'e', 'missing', 'f']);
    expect(dir.read('f')).toBe('b');
    expect(shell('getfacl -c e e.bak f f.bak')).toBe(plain + plain + special + special);
  });
});
