import { readdirSync, writeFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { ByteBuffer } from '../../src/base/byte-buffer.js';
import { BetterlettersError } from '../../src/base/errors.js';
import { sed as frontEnd } from '../../src/cli/run/sed.js';
import { compileSed } from '../../src/sed/index.js';
import { run, scratch, shell } from '../support/command.js';
import { check } from '../support/seed.js';
import { latin1 } from '../support/streams.js';
import { testWith } from '../support/tools.js';
import { gnu } from './gnu.js';

/** Runs in this process, on the contents of files, `step` bytes at a time. */
function sed(args, contents, locale = 'C.UTF-8', step = 3) {
  const output = new ByteBuffer();
  try {
    const { separate, openEditor } = compileSed(args, { LC_ALL: locale });
    const editor = openEditor(output);
    for (const bytes of contents.map((text) => Buffer.from(text))) {
      for (let at = 0; at < bytes.length; at += step) editor.write(bytes, at, Math.min(at + step, bytes.length));
      editor.end();
      if (separate) editor.finish();
    }
    editor.finish();
    return { stdout: latin1(output.view()), status: editor.status };
  } catch (error) {
    if (error instanceof BetterlettersError)
      return { stdout: latin1(output.view()), status: frontEnd.statusAfter(error) };
    throw error;
  }
}

const pick = fc.constantFrom;
const joined = (arbitrary, separator, constraints) =>
  fc.array(arbitrary, constraints).map((parts) => parts.join(separator));
const text = joined(pick('a', 'b', 'ab', 'c', 'A', ' ', '1', '.', '\n', '\n', '\n', '\r\n'), '', {
  maxLength: 20,
  size: 'max',
});

// Written in extended syntax, with ‹ and › around what takes a backslash in basic syntax.
const ATOMS = [
  'a',
  'b',
  'ab',
  '.',
  '[ab]',
  '[^a]',
  '[]a]',
  '[[:upper:][:digit:]]',
  '\\w',
  '\\W',
  '\\s',
  '\\.',
  '\\n',
  '\\x62',
  '‹(›a‹|›ab‹)›',
  '‹(›b‹)›',
  '‹(›.‹)›\\1',
];
const piece = fc
  .tuple(pick(...ATOMS), pick('', '', '*', '‹+›', '‹?›', '‹{›2‹}›', '‹{›1,2‹}›'))
  .map((parts) => parts.join(''));
const branch = fc
  .tuple(pick('', '', '', '^', '\\<'), joined(piece, '', { minLength: 1, maxLength: 2 }), pick('', '', '', '$'))
  .map((parts) => parts.join(''));
const expression = joined(branch, '‹|›', { minLength: 1, maxLength: 2 });
const replacement = joined(pick('x', '&', '<&>', '\\n', '\\&', '\\U&', '\\u&', '\\E', '\\t'), '', { maxLength: 2 });
const substitution = fc
  .tuple(expression, replacement, pick('', '', 'g', 'g', '2', '2g', 'p', 'I', 'Mg'))
  .map(([search, text, flags]) => `s/${search}/${text}/${flags}`);

const single = fc.oneof(pick('1', '2', '3', '$', '0~2', '2~3', '//'), pick('/a/', '/^$/', '/B/I', '\\,c,'));
const address = fc.oneof(
  fc.constant(''),
  single,
  fc.tuple(single, fc.oneof(single, pick('+1', '~2'))).map((ends) => ends.join(',')),
  pick('0,/a/'),
);
const simple = pick(
  ...'dpPnNgGhHx=z',
  'y/ab\\n/ba-/',
  'a text',
  'i\\  one\\ntwo',
  'c\\\nnew',
  's/a/b/',
  's//[&]/g',
  'bend',
  'tend',
  'Tend',
  'b',
);
const addressed = (command) =>
  fc.tuple(address, pick('', '', '!'), command).map(([where, not, what]) => `${where}${where && not}${what}`);
const command = fc.oneof(
  { weight: 8, arbitrary: addressed(simple) },
  { weight: 2, arbitrary: addressed(joined(addressed(simple), '\n', { maxLength: 2 }).map((body) => `{${body}\n}`)) },
  pick('2q', '/b/Q3', '$q5', '$!N;P;D', '/a/{N;N;D}', ':top;s/ab/b/;ttop', '# note'),
);
const script = joined(command, '\n', { minLength: 1, maxLength: 4 }).map((body) => `/zz/d\n${body}\n:end`);
const inSyntax = (source, extended) => source.replaceAll('‹', extended ? '' : '\\').replaceAll('›', '');

function agreesOverFiles(runs, scripts) {
  const dir = scratch();
  const files = fc.array(text, { minLength: 1, maxLength: 3 });
  check(runs, scripts, fc.subarray(['-n', '-s', '-z']), files, pick(3, 8, 100), (script, flags, texts, step) => {
    const contents = texts.map((each) => (flags.includes('-z') ? each.replaceAll('c', '\0') : each));
    for (const [index, each] of contents.entries()) writeFileSync(dir.path(`${index}`), each);
    const args = [...flags, '-e', script];
    const expected = gnu('sed', [...args, ...contents.keys()], '', { cwd: dir.cwd });
    fc.pre(expected.status !== null);
    expect(sed(args, contents, 'C.UTF-8', step)).toEqual(expected);
  });
}

describe('gives what GNU sed gives', () => {
  const test = testWith('GNU sed');

  test('for generated substitutions', () => {
    check(
      700,
      joined(substitution, ';', { minLength: 1, maxLength: 2 }),
      fc.boolean(),
      pick('', '', 'N;'),
      text,
      (script, extended, before, input) => {
        const args = [...(extended ? ['-E'] : []), before + inSyntax(script, extended)];
        expect(sed(args, [input])).toEqual(gnu('sed', args, input));
      },
    );
  });

  test('for generated scripts over several files', () => {
    agreesOverFiles(900, fc.oneof({ weight: 6, arbitrary: script }, pick('s/a*/x/g', 's/$/!/', 's/.*//;s/^/x/', '')));
  });

  test('for scripts that skip lines, or replace plain strings', () => {
    const guard = expression.map((source) => `/${inSyntax(source, false)}/`);
    const guarded = fc.tuple(guard, pick(...'dpPDqQgGhHxz', 'a t', 'i t', 'c t', '!s/a/x/', '{h;s/b/\\n/;/a/!G}'));
    const plain = pick('s/ab/x/', 's/a/b/', 's/b//g', 's/a/aa/2', 's/b/-/p');
    const command = fc.oneof(
      guarded.map((parts) => parts.join('')),
      plain,
    );
    agreesOverFiles(900, joined(command, '\n', { minLength: 1, maxLength: 3 }));
  });

  test('for scripts that skip lines once their numbers and ranges are past', () => {
    const end = pick('1', '2', '4', '$', '/a/', '/^$/', '/c/');
    const where = fc.oneof(
      end,
      fc.tuple(end, fc.oneof(end, pick('+1'))).map((ends) => ends.join(',')),
      pick('0,/b/'),
    );
    const what = pick(...'dpnNGhxb', 'a t', 'c t', 's/b/x/', '!s/b/x/', '{N;D}', '{2,3p}', '{/b/,/1/d}', '{$!n;p}');
    const command = fc.tuple(where, what).map((parts) => parts.join(''));
    agreesOverFiles(900, joined(command, '\n', { minLength: 1, maxLength: 3 }));
  });

  const SCRIPTS = [
    ...[
      's/\\(a\\|ab\\)\\(c\\|bcd\\)/[\\1,\\2]/',
      's/\\(.*\\)b\\(.*\\)/\\2\\1/',
      's/\\(x\\)*a/[\\1]/',
      's/\\w\\+/\\L\\u&/g',
      's/^a.../\\U&/',
      's/ab/\\u\\LAB/',
    ],
    ...[
      's/./-/g',
      's/[^a]/-/g',
      's/[[:alpha:]]/-/g',
      's/[[:punct:]]/-/g',
      's/É/-/I',
      'y/éa/aé/',
      's/\\xc3\\xa9/e/',
      's/\\xff/-/',
      's/a/\\xff\\d066\\o103\\cA\\x26/',
    ],
    ...[
      's/*/-/',
      's/^*/-/',
      's/a^/-/',
      's/$a/-/',
      's/\\(^a\\)/-/',
      's/a\\{,1\\}/-/',
      's/[/]/-/',
      's|/|\\||',
      's.a\\.c.-.',
      's&a&\\&&',
      's/[\\]/-/',
      's/a/1\\\n2/',
    ],
    ...[
      's/\\b/|/g',
      's/\\>/|/g',
      's/ *$//',
      '$a\\',
      'a\\tx',
      'a  x\\ty\\\nz',
      '1{p;p};p',
      's/a/b/ ; p # note',
      '#n\np',
      '2,1p',
      'y/a\\\\/\\\\a/',
    ],
    ...[
      's/a/b',
      's/a/b/x',
      's/a/b/gg',
      's/a/b/0',
      's/a/\\1/',
      's/\\(a/b/',
      's/a**/b/',
      's/[b-a]//',
      's/[:alpha:]//',
      's//b/',
      'y/a/bc/',
      '{p',
      'p}',
      'k',
      '1',
      '0p',
      '1,2q',
      'bnowhere',
      'pp',
      'a',
      ':',
    ],
  ];

  describe.each(['C.UTF-8', 'C'])('in the locale %s', (locale) => {
    test.each(SCRIPTS)('for %j', (script) => {
      const input = Buffer.concat([
        Buffer.from('abcd *a^ /é\\ straße $a. \nÉ b'),
        Buffer.from(/\\[b>]/.test(script) ? [] : [0xff]),
      ]);
      expect(sed([script], [input], locale)).toEqual(gnu('sed', [script], input, { env: { LC_ALL: locale } }));
    });
  });

  test.each([
    ['-i', 's/a/x/', 'one', 'two'],
    ['-i.bak', '-n', '$=', 'one', 'absent', 'two'],
    ['--in-place=old_*', 's/z/x/', 'one'],
    ['-ni', '1p', 'one', 'two'],
    ['-i', '1q7', 'two', 'one'],
    ['-i', 'p'],
    ['-i', 'p', '.', 'one'],
    ['-f', 'script', '-e', 'p', 'one', '-', 'two'],
    ['-f', 'absent'],
    ['p', 'absent', 'one', '--quiet'],
    ['-s', '-u', '--regexp-e', '1s/a+/x/', 'one', 'two'],
    ['--nonsense'],
  ])('for the command line %s %s %s', async (...args) => {
    const [ours, theirs] = [0, 1].map(() => scratch({ one: 'aa', two: 'b\na\n', script: '1i\\\ntop\n' }));
    const { stdout, status } = await ours.run(['--sed', ...args], 'in\n');
    expect({ stdout, status }).toEqual(gnu('sed', args, 'in\n', { cwd: theirs.cwd }));
    const files = (dir) => readdirSync(dir.cwd).map((name) => [name, dir.read(name)]);
    expect(files(ours)).toEqual(files(theirs));
  });
});

test.each([
  [['e touch x'], 'the command e'],
  [['p;r file'], 'the command r'],
  [['W x'], 'the command W'],
  [['l'], 'the command l'],
  [['s/a/b/w x'], 'the flag w'],
  [['s/a/b/e'], 'the flag e'],
  [['--posix', 'p'], '--posix'],
])('%j is refused by name, before any input is read', async (args, name) => {
  const dir = scratch();
  expect(await dir.run(['--sed', ...args], 'a\n')).toEqual({
    stdout: '',
    stderr: expect.stringContaining(name),
    status: 1,
  });
  expect(readdirSync(dir.cwd)).toEqual([]);
});

test('q ends an endless input', async () => {
  expect((await shell('yes 2>/dev/null | "$@" --sed 2q')).stdout).toBe('y\ny\n');
});

test('--sed must come first', async () => {
  expect(await run(['-u', '--sed', 'p'])).toMatchObject({
    stderr: expect.stringContaining('first argument'),
    status: 2,
  });
});
