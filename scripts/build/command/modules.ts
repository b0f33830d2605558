// Reads the command's modules, and what each imports from the others.
import { readFileSync } from 'node:fs';
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { INNER_MARK_RULES, PREFIX_RULES } from '../../../src/secrets/provider-rules.js';

export const MAIN = 'src/cli/main.ts';

export interface Import {
  readonly path: string;
  readonly name: string;
  /** What the importer writes for it, which for a namespace's member has a dot. */
  readonly alias: string;
}

export interface Module {
  /** TypeScript, without the imports from other modules of ours. */
  readonly body: string;
  readonly imports: readonly Import[];
  /** The value of each member of the `const enum`s that it imports, by a name such as `Outcome.Match`. */
  readonly enumMembers: Readonly<Record<string, string>>;
}

const OWN_IMPORT = /^import (type )?(?:\{([^}]*)\}|\* as (\w+)) from '(\.[^']+)\.js';/gm;

/** The rules stand in for the tables that they are made from, whose hundreds of templates are slow to run. */
const READY_MADE: Record<string, object> = { 'src/secrets/provider-rules.ts': { PREFIX_RULES, INNER_MARK_RULES } };

function sourceOf(path: string): string {
  if (!READY_MADE[path]) return readFileSync(path, 'utf8');
  return Object.entries(READY_MADE[path])
    .map(([name, value]) => `export const ${name} = JSON.parse(${JSON.stringify(JSON.stringify(value))});`)
    .join('\n');
}

function membersOf(namespace: string, source: string): string[] {
  const uses = source.matchAll(new RegExp(String.raw`(?<![\w-])${namespace}\.(\w+)`, 'g'));
  return [...new Set(Array.from(uses, ([use, name]) => `${name} as ${use}`))];
}

async function readModule(importer: string): Promise<Module> {
  const source = sourceOf(importer);
  const imports: Import[] = [];
  const enumMembers: Record<string, string> = {};
  for (const [, isType, list, namespace, relative] of source.matchAll(OWN_IMPORT)) {
    const path = posix.join(posix.dirname(importer), `${relative}.ts`);
    const items = list?.split(',').map((each) => each.trim()) ?? membersOf(namespace, source);
    for (const item of isType ? [] : items) {
      const [name, alias = name] = item.split(' as ');
      if (name === '' || name.startsWith('type ')) continue;
      if (!sourceOf(path).includes(`export const enum ${name} `)) imports.push({ path, name, alias });
      else
        for (const [member, value] of Object.entries((await import(pathToFileURL(path).href))[name]))
          if (typeof value === 'number') enumMembers[`${alias}.${member}`] = `${value}`;
    }
  }
  return { body: source.replace(OWN_IMPORT, ''), imports, enumMembers };
}

/** By their paths, with the main one first. */
export async function readModules(): Promise<ReadonlyMap<string, Module>> {
  const modules = new Map<string, Module>();
  const paths = new Set([MAIN]);
  for (const path of paths) {
    const module = await readModule(path);
    modules.set(path, module);
    for (const each of module.imports) paths.add(each.path);
  }
  return modules;
}
