import { describe, expect, test } from 'vitest';
import { appears, run, scratch, shell, start } from '../support/command.js';
import { testWith } from '../support/tools.js';

test.each([
  [['ab(cd', 'x'], 'never closed; write \\( to match one\n  ab(cd\n    ^\n'],
  [['日本(', 'x'], '\n  日本(\n      ^\n'],
  [['', 'x'], 'the scope is empty'],
  [['-e', '', '-d'], 'the scope is empty'],
  [['--within', '', '-u'], '--within is empty'],
  [['secret'], 'no action'],
  [['-d', '[:alpha:]'], 'write [[:alpha:]]'],
  [['-d', '[^:digit:]'], 'write [^[:digit:]]'],
  [['-d'], '--delete needs a scope'],
  [['-s'], '--squeeze needs a scope'],
  [['-du', 'a'], '--delete cannot be combined with --upper'],
  [['-ul'], '--upper cannot be combined with --lower'],
  [['(a)', '$1x'], '${1}x'],
  [['--uper'], 'did you mean --upper?'],
  [['a', '-%'], 'put -- before'],
  [['-r'], '-r needs a value'],
  [['-m', 'x', 'a', 'b'], '--max-count takes a whole number'],
  [['--max-buffer', '1X', 'a', 'b'], '--max-buffer takes a size'],
  [['--color', 'blue', '-u'], 'auto, always, never'],
  [['--size-limit', '1K', 'a{100}', 'b'], '--size-limit'],
  [['--nest-limit', '1', '((a))', 'b'], '--nest-limit'],
  [['-i', 'a', 'b'], '-I'],
  [['s/a/b/g'], '--sed'],
  [['/^#/d'], '--sed'],
  [['-i', 's|a|b|', 'f'], '--sed'],
  [['-i', '', 's/a/b/', 'f'], '--sed'],
  [['-E', 'a', 'b'], '--sed'],
  [['-i.bak', 'a', 'b', 'f'], '--backup'],
  [['--in-place=~', 'a', 'b', 'f'], '--backup'],
  [['--upper=hunter22'], '--upper takes no value'],
  [['--each-character', '(a)', '$1'], 'names no group'],
  [['--each-character', '-s', 'a', 'b'], '--each-character cannot be combined with --squeeze'],
  [['--language', 'cobol', '--syntax', 'comments', '-u'], '--language takes a file ending'],
  [['--backup', '.bak', 'a', 'b'], 'needs --in-place'],
])('%j is refused before any output', async (args, cause) => {
  const { stdout, stderr, status } = await run(args, 'secret\n');
  expect({ stdout, status }).toEqual({ stdout: '', status: 2 });
  expect(stderr).toMatch(/^betterletters: /);
  expect(stderr).toContain(cause);
  expect(stderr).not.toMatch(/\n\s+at /);
});

test('colour appears only when it is forced, off a terminal', async () => {
  expect((await run(['(', 'x'], '', { env: { FORCE_COLOR: '1' } })).stderr).not.toContain('\x1b');
  expect((await run(['--color', 'always', '(', 'x'])).stderr).toContain('\x1b[31m');
});

test.each([
  [['-q', '--fail-any', 'a'], '', 1],
  [['--fail-any', 'z'], 'a a\n', 0],
  [['--fail-none', 'z', 'y'], 'a a\n', 1],
  [['--fail-none', ' ', '_'], 'a_a\n', 0],
  [['--squeeze-repeats', '[a ]'], 'a\n', 0],
  [['a', '-1'], '-1 -1\n', 0],
  [['-e', 'a ', '-r', '1', '-e', '(a)', '--replace-literal', '$1'], '1$1\n', 0],
  [['--each-character', 'a a', '<>'], '<><><>\n', 0],
  [['--each-character', '[a ]+', '*'], '***\n', 0],
  [['--language', '.sh', '--syntax', 'comments', '--syntax', 'function-calls', 'a', 'b'], 'b a\n', 0],
  [['--', '--|a', '-c'], '-c -c\n', 0],
])('%j', async (args, stdout, status) => {
  expect(await run(args, 'a a\n')).toEqual({ stdout, stderr: '', status });
});

test('--stats counts on stderr', async () => {
  expect((await run(['--stats', 'a', 'b'], 'a a\n')).stderr).toMatch(
    /^betterletters: 2 matches in 1 of 1 input; read 4 bytes in [\d.]+ s\n$/,
  );
});

test('input that is not UTF-8 gets one warning, unless an encoding is named', async () => {
  const input = Buffer.alloc(600_000, 0xe9);
  expect((await run(['a', 'b'], input)).stderr).toMatch(/^[^\n]*--encoding\n$/);
  expect((await run(['a', 'b', '--encoding', 'utf-8'], input)).stderr).toBe('');
});

describe('streams', () => {
  test('output comes while the input is open', async () => {
    const child = start(['t\\w+', 'X']);
    child.stdin.write('one two ');
    await appears(child.stdout, 'one X ');
    child.stdin.end('three');
    expect((await child).stdout).toBe('one X X');
  });

  test('a closed pipe ends the run quietly', async () => {
    expect(await shell('set -o pipefail; "$@" y n < <(yes 2>/dev/null) | head -1')).toMatchObject({
      stdout: 'n\n',
      stderr: '',
      exitCode: 0,
    });
  });

  test.runIf(process.platform === 'linux')('a full disk is an error', async () => {
    expect(await shell('echo a | "$@" a b >/dev/full')).toMatchObject({
      stderr: expect.stringContaining('no space left'),
      exitCode: 2,
    });
  });

  testWith('perl')('non-blocking descriptors lose nothing', async () => {
    const nonBlocking = "perl -MFcntl -e 'fcntl($_, F_SETFL, O_NONBLOCK) for *STDIN, *STDOUT; exec @ARGV'";
    const script = `(sleep 0.3; head -c 1000000 /dev/zero | tr '\\0' a) | ${nonBlocking} "$@" a bb | (sleep 0.6; wc -c)`;
    expect((await shell(`set -o pipefail; ${script}`)).stdout.trim()).toBe('2000000');
  });

  test.skipIf(process.env.BETTERLETTERS)(
    'the scalar twins serve where there is no WebAssembly and no generated code',
    async () => {
      const env = { NODE_OPTIONS: '--jitless --disallow-code-generation-from-strings' };
      for (const [args, expected] of [
        [['-u'], 'AB CD\n'],
        [['ab', 'x'], 'x cd\n'],
        [['(c)(d)', '$2$1'], 'ab dc\n'],
      ]) {
        expect((await run(args, 'ab cd\n'.repeat(10_000), { env })).stdout).toBe(expected.repeat(10_000));
      }
    },
  );
});

describe.skipIf(process.platform !== 'linux')('bytes that are not UTF-8', () => {
  test('are refused in an argument, where a typed U+FFFD is not', async () => {
    const { stdout, stderr, exitCode } = await shell(`echo a | "$@" a $'\\xff'`);
    expect([stdout, exitCode]).toEqual(['', 2]);
    expect(stderr).toContain('argument 2 is not valid UTF-8');
    expect((await run(['a', '\ufffd'], 'a')).stdout).toBe('\ufffd');
  });

  test('are reported in the name of a walked file, and the rest are done', async () => {
    const { stdout, stderr, exitCode } = await scratch({ z: 'a' }).shell(`echo a > $'b\\xff'; "$@" a b .`);
    expect([stdout, exitCode]).toEqual(['b', 2]);
    expect(stderr).toContain('its name is not valid UTF-8');
  });

  test('are masked as part of a variable', async () => {
    const { stdout } = await shell(`export PW=$'gr\\xfc\\xdfe1'; echo "<$PW>" | "$@" --secret-env PW`);
    expect(stdout).toBe('<***>\n');
  });
});
