// Bundles the command's modules into the given parts, for src/cli/launch.ts to load.
//
// An import from the same part or from the first stays an import. Any other becomes a property of the launcher's parts,
// so its module is loaded only when the code that uses it runs. That is sound because loading a module does nothing but
// define things.
import { readFileSync } from 'node:fs';
import { basename, posix, relative } from 'node:path';
import { build, type Plugin, transform } from 'esbuild';
import { partKey } from '../../../src/cli/launch.js';
import { COMMONJS } from '../bundles.js';
import { type Import, MAIN, type Module } from './modules.js';

/** The paths of each part's modules. */
export type Parts = readonly (readonly string[])[];

const BUILT_IN_IMPORT = /^import (\{[^}]*\}|\w+) from ('node:[^']+');/gm;
const EXPORTS = /export\{([^}]*)\};\n$/;
const IMPORTS = /^import(?:\{([^}]*)\}from)?"[^"]*";/;

/** Node's own modules are required in place, since a part is a function. */
const requiringBuiltIns = (source: string): string =>
  source.replace(BUILT_IN_IMPORT, (_, names: string, path) => {
    return `const ${names.replace(/\btype \w+,?/g, '').replaceAll(' as ', ':')} = require(${path});`;
  });

const asProperties = (list = ''): string => list.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1');

class Linker {
  private readonly partOf: ReadonlyMap<string, number>;
  /** For each part, what the others take from it on demand: the name that it gets, by what it is. */
  private readonly exports: Map<string, Import>[];

  constructor(
    modules: ReadonlyMap<string, Module>,
    private readonly parts: Parts,
  ) {
    this.partOf = new Map(parts.flatMap((paths, part) => paths.map((path) => [path, part] as const)));
    this.exports = parts.map(() => new Map());
    for (const [importer, { imports }] of modules) for (const each of imports) this.onDemand(importer, each);
  }

  /** Each entry imports the whole first part, so esbuild puts that, and nothing else, in a chunk that they share. */
  entryOf(part: number): string {
    const exported = [...this.exports[part].values()].map(
      ({ path, name, alias }) => `export { ${name} as ${alias} } from './${path}';`,
    );
    const command = part === 0 ? `export * from './${MAIN}';` : '';
    return [...this.parts[0].map((path) => `import './${path}';`), command, ...exported].join('\n');
  }

  async codeOf(importer: string, { body, imports, enumMembers }: Module): Promise<string> {
    const define = { ...enumMembers };
    const kept: string[] = [];
    for (const each of imports) {
      const property = this.onDemand(importer, each);
      const specifier = posix.relative(posix.dirname(importer), each.path);
      const local = each.alias.replace('.', '$');
      if (!property) kept.push(`import { ${each.name} as ${local} } from './${specifier}';`);
      if (property || local !== each.alias) define[each.alias] = property ?? local;
    }
    const { code } = await transform(requiringBuiltIns(body), { loader: 'ts', sourcefile: importer, define });
    return kept.join('') + code;
  }

  private onDemand(importer: string, { path, name }: Import): string | undefined {
    const part = this.partOf.get(path) ?? 0;
    if (part === 0 || part === this.partOf.get(importer)) return undefined;
    const exports = this.exports[part];
    const known = exports.get(`${path} ${name}`) ?? { path, name, alias: `e${exports.size}` };
    exports.set(`${path} ${name}`, known);
    return `__parts.${partKey(part)}.${known.alias}`;
  }
}

/** The source of each part. */
export async function link(modules: ReadonlyMap<string, Module>, parts: Parts): Promise<string[]> {
  const linker = new Linker(modules, parts);
  const plugin: Plugin = {
    name: 'parts',
    setup(bundler) {
      bundler.onResolve({ filter: /^part:/ }, ({ path }) => ({ namespace: 'part', path: path.split(':')[1] }));
      bundler.onLoad({ filter: /./, namespace: 'part' }, ({ path }) => ({
        contents: linker.entryOf(Number(path)),
        resolveDir: '.',
      }));
      bundler.onLoad({ filter: /\.[jt]s$/ }, async (file) => {
        const path = relative('.', file.path).replaceAll('\\', '/');
        const module = modules.get(path);
        return { contents: module ? await linker.codeOf(path, module) : requiringBuiltIns(readFileSync(path, 'utf8')) };
      });
    },
  };
  const { outputFiles } = await build({
    ...COMMONJS,
    format: 'esm',
    splitting: true,
    entryPoints: parts.map((_, part) => ({ in: `part:${part}`, out: `${part}` })),
    chunkNames: 'shared',
    // esbuild would wrap `require`, in a chunk of its own.
    define: { ...COMMONJS.define, require: '__load' },
    plugins: [plugin],
    outdir: '.',
    write: false,
  });
  const outputs = new Map(outputFiles.map(({ path, text }) => [basename(path, '.cjs'), text]));
  const returning = (code = '') => code.replace(EXPORTS, (_, list) => `return{${asProperties(list)}};`);
  const linked = (part: number) =>
    returning(outputs.get(`${part}`)).replace(IMPORTS, (_, list = '') => {
      return `const{${list.replaceAll(' as ', ':')}}=__parts.shared;`;
    });
  const shared = outputs.get('shared')?.replace(EXPORTS, (_, list) => {
    return `Object.defineProperty(__parts,"shared",{value:{${asProperties(list)}}});`;
  });
  return parts.map((_, part) => asFunction(part === 0 ? `${shared}{${linked(0)}}` : linked(part)));
}

function asFunction(code: string): string {
  if (/\P{ASCII}/u.test(code))
    throw new Error('the bundle must be ASCII; write other characters in regex literals and raw strings as escapes');
  return `(function(__load,__dirname,__parts){"use strict";${code}\n})`;
}
