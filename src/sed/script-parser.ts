// Parses a sed script into commands, with blocks and labels turned into jumps.

import { PatternError } from '../base/errors.js';
import { Cursor } from '../regex/syntax/cursor.js';
import { groupsIn } from '../transform/replacement/template.js';
import { bytesOf, escapeBackslash } from './charset.js';
import { LateScriptError } from './late-script-error.js';
import { compileExpression, compileTransliteration, parseReplacement } from './operands.js';
import type { Action, Address, Command, Expression, RangeEnd, ScriptOptions, Substitution } from './script.js';

const PLAIN_COMMANDS = ['d', 'D', 'p', 'P', 'n', 'N', 'g', 'G', 'h', 'H', 'x', '=', 'z'] as const;
const REFUSED: Record<string, string> = {
  e: 'runs a program',
  r: 'reads another file',
  R: 'reads another file',
  w: 'writes another file',
  W: 'writes another file',
  l: 'lists a line',
  F: "prints the file's name",
  v: 'asks for a version of GNU sed',
};
const BLANKS = /[ \t]*/y;
const LABEL = /[ \t]*([^\s;}#]*)/y;
const BRACKET = /\[\^?\]?(?:\[([:=.])(?:(?!\1\]).)*\1\]|\[(?![:=.])|[^\][\n])*\]/y;

export function parseScript(text: string, options: ScriptOptions): Command[] {
  return new ScriptParser(new Cursor(text), options).parseScript();
}

class ScriptParser {
  private readonly commands: Command[] = [];
  private readonly labels = new Map<string, number>();
  private readonly jumps: { action: { target: number }; label: string; start: number }[] = [];
  private readonly blocks: { action: { target: number }; start: number }[] = [];

  constructor(
    private readonly cursor: Cursor,
    private readonly options: ScriptOptions,
  ) {}

  parseScript(): Command[] {
    const { cursor, commands } = this;
    while (cursor.match(/(?:[\s;]|#.*)*/y) && !cursor.atEnd) this.parseCommand();
    const unclosed = this.blocks.at(-1)?.start;
    if (unclosed !== undefined) throw cursor.error('this { is never closed', unclosed, unclosed);
    for (const { action, label, start } of this.jumps) {
      const target = label === '' ? commands.length : this.labels.get(label);
      if (target === undefined)
        throw new LateScriptError('syntax', `there is no label ${label}`, cursor.text, { start, end: start + 1 });
      action.target = target;
    }
    return commands;
  }

  private parseCommand(): void {
    const { cursor } = this;
    const start = cursor.offset;
    const from = this.parseAddress();
    const to = from && cursor.match(/[ \t]*,[ \t]*/y) ? this.parseRangeEnd() : undefined;
    if (from?.kind === 'line' && from.line === 0 && to?.kind !== 'match')
      throw cursor.error('line 0 can only start a range that ends in /re/', start);
    const negated = cursor.match(/[ \t]*(!?)[ \t]*/y)?.[1] === '!';
    const nameStart = cursor.offset;
    const name = cursor.next();
    if ((name === ':' || name === '}' || name === '#') && from) throw cursor.error(`${name} takes no address`, start);
    if ((name === 'q' || name === 'Q') && to) throw cursor.error(`${name} takes one address at most`, start);

    if (name === ':') this.defineLabel(nameStart);
    else if (name === '}') this.closeBlock(nameStart);
    else this.commands.push({ from, to, negated, action: this.parseAction(name, nameStart) });
  }

  private defineLabel(start: number): void {
    const label = this.cursor.match(LABEL)?.[1];
    if (!label) throw this.cursor.error(': needs a label', start);
    this.labels.set(label, this.commands.length);
  }

  private closeBlock(start: number): void {
    const block = this.blocks.pop();
    if (!block) throw this.cursor.error('this } closes no block', start);
    block.action.target = this.commands.length;
    this.ended(block);
  }

  private parseAddress(): Address | undefined {
    const { cursor } = this;
    const numbers = cursor.match(/(\d+)(?:[ \t]*~[ \t]*(\d*))?/y);
    if (numbers) {
      const [first, step] = [Number(numbers[1]), Number(numbers[2] ?? 0)];
      return step > 0 ? { kind: 'step', first, step } : { kind: 'line', line: first };
    }
    if (cursor.eat('$')) return { kind: 'last' };
    const start = cursor.offset;
    if (!cursor.eat('\\') && !cursor.sees('/')) return undefined;
    const [text] = this.parseDelimited(['expression'], start);
    return { kind: 'match', expression: this.expression(text, cursor.match(/(?:[ \t]*[IM])*/y)?.[0] ?? '', start) };
  }

  private parseRangeEnd(): RangeEnd {
    const [, sign, digits] = this.cursor.match(/([+~])[ \t]*(\d*)/y) ?? [];
    const count = Number(digits);
    const end = sign
      ? ({ kind: sign === '+' || count === 0 ? 'following' : 'nextMultiple', count } as const)
      : this.parseAddress();
    if (!end) throw this.cursor.error('an address must follow the comma');
    return end;
  }

  private parseAction(name: string, start: number): Action {
    const { cursor } = this;
    const plain = PLAIN_COMMANDS.find((each) => each === name);
    if (plain) return this.ended({ name: plain });
    switch (name) {
      case 's':
        return this.ended(this.parseSubstitution(start));
      case 'y': {
        const action = compileTransliteration(this.parseDelimited(['list', 'list'], start), this.options.charset);
        if (!action) throw cursor.error('the lists of y differ in length', start);
        return this.ended(action);
      }
      case 'a':
      case 'i':
      case 'c':
        return { name, text: this.parseText(start) };
      case 'q':
      case 'Q':
        return this.ended({ name, status: Number(cursor.match(/[ \t]*(\d*)/y)?.[1]) });
      case 'b':
      case 't':
      case 'T':
      case '{': {
        const action = { name, target: 0 };
        if (name === '{') this.blocks.push({ action, start });
        else this.jumps.push({ action, label: cursor.match(LABEL)?.[1] ?? '', start });
        return action;
      }
      default:
        if (name in REFUSED) throw this.refusal(`the command ${name} ${REFUSED[name]}`, start);
        throw cursor.error(name.trim() === '' ? 'a command is missing' : `unknown command ${name}`, start);
    }
  }

  private parseSubstitution(start: number): Substitution {
    const { cursor } = this;
    const [search, replacement] = this.parseDelimited(['expression', 'replacement'], start);
    const flagsStart = cursor.offset;
    const flags = cursor.match(/[gpiImM\d \t]*/y)?.[0] ?? '';
    if (cursor.peek() === 'e' || cursor.peek() === 'w')
      throw this.refusal(`the flag ${cursor.peek()} of s ${REFUSED[cursor.peek()]}`, cursor.offset);
    if (/g.*g|p.*p|\d\D+\d/.test(flags)) throw cursor.error('a flag of s is given twice', flagsStart);
    const occurrence = Number(/\d+/.exec(flags)?.[0] ?? 1);
    if (occurrence === 0) throw cursor.error('matches are numbered from 1', flagsStart);

    const expression = this.expression(search, flags, start);
    const template = parseReplacement(replacement, this.options.charset);
    const missing = groupsIn(template).find((group) => expression && group >= expression.pattern.groupNames.length);
    if (missing) throw cursor.error(`the replacement names group ${missing}, which the expression lacks`, start);
    return { name: 's', expression, template, occurrence, global: flags.includes('g'), print: flags.includes('p') };
  }

  private expression(text: string, flags: string, start: number): Expression | undefined {
    if (text !== '') return compileExpression(text, flags, this.options);
    if (/[im]/i.test(flags)) throw this.cursor.error('an empty expression takes no flags', start);
    return undefined;
  }

  /** Reads a delimiter, and then one part up to the next delimiter for each of `kinds`. */
  private parseDelimited(kinds: readonly ('expression' | 'replacement' | 'list')[], start: number): string[] {
    const { cursor } = this;
    const delimiter = cursor.next();
    return kinds.map((kind) => {
      let text = '';
      while (!cursor.eat(delimiter) || delimiter === '') {
        const opensBracket = kind === 'expression' && cursor.sees('[');
        const piece = opensBracket ? cursor.match(BRACKET)?.[0] : cursor.match(/\\.|[^\\\n]/suy)?.[0];
        if (piece === undefined) throw cursor.error('this is never closed by its delimiter', start);
        const isEscapedDelimiter = piece === `\\${delimiter}` && !(kind === 'replacement' && delimiter === '&');
        text += isEscapedDelimiter ? delimiter : piece === '\\\n' ? '\n' : piece;
      }
      return text;
    });
  }

  private parseText(start: number): Uint8Array {
    const { cursor } = this;
    cursor.match(BLANKS);
    if (cursor.atEnd) throw cursor.error('text must follow this command', start);
    if (cursor.match(/\\\n?$/y)) return new Uint8Array(0);
    // The character after the opening backslash is taken as it is.
    const first = cursor.eat('\\') && !cursor.eat('\n') ? cursor.next() : '';
    const text = first + (cursor.match(/(?:\\.?|[^\\\n])*/suy)?.[0] ?? '');
    const expanded = this.options.charset.expandEscapes(text, escapeBackslash);
    return bytesOf(`${expanded.replace(/\\(.?)/gsu, '$1')}\n`);
  }

  private ended<T>(parsed: T): T {
    if (this.cursor.match(/[ \t]*(?:[;\n]|\r\n|(?=[}#])|$)/y)) return parsed;
    throw this.cursor.error('there are extra characters after the command');
  }

  private refusal(what: string, start: number): PatternError {
    return new PatternError('unsupported', `${what}, which --sed does not support`, this.cursor.text, {
      start,
      end: start + 1,
    });
  }
}
