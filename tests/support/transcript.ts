// Replays a `console` block of the documentation. It knows just enough shell for that, and refuses the rest.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { parse } from 'shell-quote';
import { COMMAND } from './command.js';

/** Each command with the exact text that follows it. */
export function parseTranscript(block) {
  const [before, ...steps] = block.split(/^\$ /m);
  if (before !== '' || steps.length === 0) throw new Error('a console block must start with a command');
  return steps.map((step) => ({
    command: step.slice(0, step.indexOf('\n')),
    output: step.slice(step.indexOf('\n') + 1),
  }));
}

/** A pipeline of simple commands, perhaps followed by `> FILE`. */
export function parseCommand(command, variables) {
  const outsideQuotes = command.replace(/'[^']*'|"(?:\\.|[^"\\`])*"|\\./g, '');
  if (/['"`]/.test(outsideQuotes)) throw new Error(`cannot parse the quotes in: ${command}`);
  const tokens = parse(command, variables).filter((token) => token.comment === undefined);
  const target = tokens.at(-2)?.op === '>' ? tokens.splice(-2)[1] : undefined;
  const stages = [[]];
  for (const token of tokens) {
    if (typeof token === 'string') stages.at(-1).push(token);
    else if (token.op === '|') stages.push([]);
    else throw new Error(`cannot parse ${token.pattern ?? token.op} in: ${command}`);
  }
  if (stages.some((stage) => stage.length === 0)) throw new Error(`a command is missing in: ${command}`);
  return { stages, target };
}

/** Gives the steps with the output that they really have: stderr, then stdout. */
export async function replay(steps, cwd) {
  const env = { LC_ALL: 'C.UTF-8' };
  const replayed = [];
  let status = 0;
  for (const [index, { command }] of steps.entries()) {
    const { stages, target } = parseCommand(command, { ...env, '?': `${status}` });
    let [data, messages] = [Buffer.alloc(0), ''];
    status = 0;
    for (const [program, ...args] of stages) {
      if (program === 'export') {
        Object.assign(env, Object.fromEntries(args.map((assignment) => assignment.split(/=(.*)/s))));
        continue;
      }
      const [file, ...leading] = program === 'betterletters' ? COMMAND : [program];
      const result = await execa(file, [...leading, ...args], {
        cwd,
        env,
        input: data,
        encoding: 'buffer',
        reject: false,
        stripFinalNewline: false,
      });
      [data, messages, status] = [
        Buffer.from(result.stdout),
        messages + Buffer.from(result.stderr),
        result.exitCode ?? 127,
      ];
    }
    if (status !== 0 && steps[index + 1]?.command !== 'echo $?')
      throw new Error(`${command} gave status ${status}: ${messages}`);
    if (target) writeFileSync(join(cwd, target), data);
    replayed.push({ command, output: messages + (target ? '' : data) });
  }
  return replayed;
}

/** Every fenced block of a page, with its language and the line that it starts on. */
export function blocksOf(page) {
  const text = readFileSync(page, 'utf8');
  return Array.from(text.matchAll(/^( *)```(\w*)\n(.*?)^\1```$/gms), (match) => ({
    place: `${page}:${text.slice(0, match.index).split('\n').length}`,
    language: match[2],
    code: match[3],
  }));
}
