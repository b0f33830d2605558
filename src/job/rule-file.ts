// Reads and checks rule files: TOML with `[[rule]]` tables.
import { loadToml } from '../base/dependencies.js';
import { OptionError } from '../base/errors.js';
import { checkOptionTypes, type OptionTypes } from '../base/option-types.js';
import { readTextFile } from '../io/text-file.js';
import type { RuleOptions } from './options.js';

const FILE_KEYS = { scope: 'a string', name: 'a string', replace: 'a string' } as const;
const RULE_TYPES: OptionTypes<RuleOptions> = { ...FILE_KEYS, replaceLiteral: 'a string' };

export interface LocatedRule extends RuleOptions {
  /** Says where one of the rule's keys stands, as `file:line`. */
  readonly locate?: (key: keyof RuleOptions) => string;
}

export function loadRules(source: string | RuleOptions, encoding: string | undefined): LocatedRule[] {
  if (typeof source === 'string') return readRuleFile(source, encoding);
  checkOptionTypes(source, RULE_TYPES);
  if (!source.scope) throw new OptionError('a rule needs a scope that is not empty');
  if (source.replace !== undefined && source.replaceLiteral !== undefined)
    throw new OptionError('a rule takes replace or replaceLiteral, not both');
  return [source];
}

function readRuleFile(path: string, encoding: string | undefined): LocatedRule[] {
  const text = readTextFile(path, encoding);
  const lines = text.split(/\r?\n/);
  const { rule: rules, ...others } = parseToml(text, path);
  const [stranger] = Object.keys(others);
  if (stranger !== undefined) {
    const line = lines.findIndex((each) => each.replace(/^[\s["']*/, '').startsWith(stranger)) + 1;
    throw new OptionError(`${path}:${line}: unknown key ${stranger}; each rule starts with [[rule]]`);
  }
  if (!Array.isArray(rules) || rules.length === 0)
    throw new OptionError(`${path}:1: no rules; each starts with [[rule]]`);

  // The TOML library gives no positions for what is well formed, so they are looked up in the text.
  const headers = lines.flatMap((line, index) => (/^\s*\[\[\s*["']?rule["']?\s*\]\]/.test(line) ? index : []));
  return rules.map((rule, index) => {
    const header =
      headers[index] ??
      Math.max(
        0,
        lines.findIndex((line) => /^\s*rule\b/.test(line)),
      );
    const body = lines.slice(header, headers[index + 1]);
    const locate = (key: string) => {
      const offset = body.findIndex((line) => /^\s*["']?([^\s"'=]+)["']?\s*=/.exec(line)?.[1] === key);
      return `${path}:${header + Math.max(offset, 0) + 1}`;
    };
    return { ...checkRule(rule, locate), locate };
  });
}

function parseToml(text: string, path: string): Record<string, unknown> {
  const { parse, TomlError } = loadToml();
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const [cause] = error.message.split('\n');
    const hint = /escape/i.test(cause) ? "; put patterns in 'single quotes', where a backslash is itself" : '';
    throw new OptionError(`${path}:${error.line}: ${cause}${hint}`);
  }
}

function checkRule(rule: unknown, locate: (key: string) => string): RuleOptions {
  const entries = Object.entries(Object(rule));
  const fail = (key: string, message: string) => new OptionError(`${locate(key)}: ${message}`);
  for (const [key, value] of entries) {
    if (!Object.hasOwn(FILE_KEYS, key)) throw fail(key, `unknown key ${key}; a rule has scope, name and replace`);
    if (typeof value !== 'string') throw fail(key, `${key} must be a string`);
  }
  const { scope, name, replace } = Object.fromEntries(entries) as Partial<RuleOptions>;
  if (!scope) throw fail('scope', 'a rule needs a scope that is not empty');
  return { scope, name, replace };
}
