import { describe, expect, test } from 'vitest';
import { token } from '../secrets/fakes.js';
import { appears, run, scratch, shell, start } from '../support/command.js';

const VALUE = ['hunter', '22'].join('');
const env = { KNOWN: VALUE, BLANK: '', TINY: 'ab' };

test('a variable that is unset, empty or short gets a warning that names it', async () => {
  const result = await run(
    ['BLANK', 'TINY', 'ABSENT', 'NONE_*'].flatMap((name) => ['--secret-env', name]),
    'cab\n',
    { env },
  );
  expect(result).toMatchObject({ stdout: 'c***\n', status: 0 });
  expect(result.stderr).toMatch(
    /BLANK is empty.*ABSENT, which is not set.*NONE_\*, which matches no.*TINY is under 4/s,
  );
});

test.each([
  [['--secret-env', VALUE]],
  [['--secret-file', VALUE]],
  [['--secret-env', 'KNOWN', `missing-${VALUE}`]],
  [['--secret-env', 'KNOWN', '-e', `${VALUE}(`]],
  [['--secret-env', 'KNOWN', `--pasword=${VALUE}`]],
  [['--secret-env', 'KNOWN', '--exec', VALUE]],
  [['--secret-env', 'KNOWN', '--diff']],
])('the message for %j shows no secret', async (args) => {
  const { stdout, stderr } = await run(args, '', { env });
  expect(stderr).toMatch(/^betterletters: /);
  expect(stdout + stderr).not.toContain(VALUE);
});

test('--secret-file reads a file saved on Windows', async () => {
  const dir = scratch({ list: Buffer.from('\ufeffälpha\r\n\r\nbeta', 'utf16le') });
  expect((await dir.run(['--secret-file', 'list', '-r', '${rule}'], 'älpha beta')).stdout).toBe('list:1 list:3');
});

test('at a limit, the secret that was being read is not written', async () => {
  const result = await run(['--secrets', '--max-buffer', '1K'], `ok\npassword=${'s'.repeat(400_000)}`);
  expect(result).toMatchObject({ stdout: 'ok\n', status: 2 });
});

test('--report and --fail-any make a gate over a tree', async () => {
  const dir = scratch({
    'a.txt': `é\r\né ${token('npm-token')}\n`,
    [`sub/${VALUE}.txt`]: `\r${VALUE}`,
    'clean.txt': 'fine',
  });
  for (const _ of ['without an old report', 'with one']) {
    const result = await dir.run(
      ['--secrets', '--secret-env', 'KNOWN', '-q', '--fail-any', '--report', 'r.jsonl', '.'],
      '',
      { env },
    );
    expect(result).toEqual({ stdout: '', stderr: '', status: 1 });
    expect(dir.read('r.jsonl')).toBe(
      '{"path":"a.txt","line":2,"column":3,"rule":"npm-token"}\n{"path":"sub/***.txt","line":2,"column":1,"rule":"KNOWN"}\n',
    );
  }
});

test('--report never overwrites an input', async () => {
  const dir = scratch({ a: 'text' });
  expect((await dir.run(['--secrets', '--report', 'a', 'a'])).status).toBe(2);
  expect(dir.read('a')).toBe('text');
});

describe('--exec', () => {
  const exec = (script) => ['--secret-env', 'KNOWN', '--exec', 'sh', '-c', script];

  test('filters each stream by itself, and passes on stdin and the status', async () => {
    const result = await run(exec('printf hun; echo $KNOWN >/dev/stderr; cat; exit 7'), 'ter22', { env });
    expect(result).toEqual({ stdout: '***', stderr: '***\n', status: 7 });
  });

  test('gives the command its arguments untouched, with any scope', async () => {
    expect((await run(['-ur', '--exec', 'a', '--exec', 'echo', '-d', '$HOME;a', '--help'])).stdout).toBe(
      '-d $HOME;--EXEC --help\n',
    );
  });

  test('shows lines as they come, and passes a signal on', async () => {
    const child = start(exec('trap "echo bye; exit 3" TERM; echo up $KNOWN; while :; do sleep 0.05; done'), { env });
    await appears(child.stdout, 'up ***\n');
    child.kill('SIGTERM');
    expect(await child).toMatchObject({ stdout: 'up ***\nbye\n', exitCode: 3 });
  });

  test('reports a death by signal as shells do', async () => {
    expect((await run(exec('kill -9 $$'), '', { env })).status).toBe(137);
  });

  test('ends quietly when the reader leaves', async () => {
    expect(await shell('set -o pipefail; "$@" y n --exec yes | head -1')).toMatchObject({ stdout: 'n\n', exitCode: 0 });
  });

  test('names a command that cannot be run', async () => {
    expect(await run(['a', 'b', '--exec', './absent'])).toMatchObject({
      stderr: expect.stringContaining('cannot run ./absent'),
      status: 2,
    });
  });
});
