// Runs the built command, and gives each test a directory of its own.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { execa } from 'execa';
import { onTestFinished } from 'vitest';

/** Set BETTERLETTERS to test another build of the command, such as the single executable. */
export const COMMAND = process.env.BETTERLETTERS
  ? [resolve(process.env.BETTERLETTERS)]
  : [process.execPath, resolve('bin/betterletters.cjs')];

export function start(args, options = {}) {
  return execa(COMMAND[0], [...COMMAND.slice(1), ...args], { reject: false, stripFinalNewline: false, ...options });
}

export async function run(args, input = '', options = {}) {
  const { stdout, stderr, exitCode } = await start(args, { input, ...options });
  return { stdout, stderr, status: exitCode };
}

/** Runs a shell script in which `"$@"` is the command. */
export function shell(script, options = {}) {
  return execa('bash', ['-c', script, 'bash', ...COMMAND], { reject: false, stripFinalNewline: false, ...options });
}

/** Resolves once `stream` has given `text` since this call. */
export function appears(stream, text) {
  let seen = '';
  return new Promise((done) => {
    stream.on('data', function listen(chunk) {
      seen += chunk;
      if (!seen.includes(text)) return;
      stream.off('data', listen);
      done(seen);
    });
  });
}

/** A concurrent test must pass the `onTestFinished` of its own context. */
export function scratch(files = {}, whenFinished = onTestFinished) {
  const cwd = mkdtempSync(join(tmpdir(), 'betterletters-test-'));
  whenFinished(() => rmSync(cwd, { recursive: true, force: true }));
  const path = (name) => join(cwd, name);
  for (const [name, contents] of Object.entries(files)) {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), contents);
  }
  return {
    cwd,
    path,
    read: (name, encoding = 'utf8') => readFileSync(path(name), encoding),
    run: (args, input = '', options = {}) => run(args, input, { cwd, ...options }),
    shell: (script) => shell(script, { cwd }),
  };
}
