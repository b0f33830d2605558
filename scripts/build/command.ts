// Bundles the command in the two parts that src/cli/launch.ts loads, once for each kind of run.
//
// esbuild splits code only at `import()` and only into ES modules, which V8's stored code does not serve. So the modules
// that are loaded on demand make a second entry point, and the imports between the two chunks become plain variables.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { build, type Plugin } from 'esbuild';
import manifest from '../../package.json' with { type: 'json' };
import { codeAsset, type Kind, type Part } from '../../src/cli/launch.js';
import { INNER_MARK_RULES, PREFIX_RULES } from '../../src/secrets/provider-rules.js';
import { COMMONJS } from './bundles.js';

/** Of the modules that are loaded on demand, those that belong in the first part. */
const ALWAYS_NEEDED: Record<Kind, readonly string[]> = {
  everyday: ['./src/cli/run/native.js'],
  secrets: ['./src/cli/run/native.js', './src/secrets/index.js'],
  'drop-in': ['./src/cli/run/sed.js', './src/cli/run/tr.js'],
};

const ON_DEMAND = /\b(?:(?<=await )import|require)\('(\.[^']+|chalk)'\)/g;
const BUILT_IN_IMPORT = /^import (\{[^}]*\}|\w+) from ('node:[^']+');/gm;

const fromRoot = (importer: string, path: string): string =>
  path.startsWith('.') ? `./${relative('.', join(dirname(importer), path)).replaceAll('\\', '/')}` : path;

function modulesOnDemand(): Set<string> {
  const files = readdirSync('src', { recursive: true, encoding: 'utf8' }).filter((name) => name.endsWith('.ts'));
  const demandsOf = (file: string) =>
    [...readFileSync(file, 'utf8').matchAll(ON_DEMAND)].map(([, path]) => fromRoot(file, path));
  return new Set(files.flatMap((name) => demandsOf(join('src', name))));
}

/** Node's own modules are required in place, since an import would load them with the chunk. */
function withoutEarlyLoads(file: string, needed: readonly string[]): string {
  return readFileSync(file, 'utf8')
    .replace(BUILT_IN_IMPORT, (_, names: string, path) => {
      return `const ${names.replace(/\btype \w+,?/g, '').replaceAll(' as ', ':')} = require(${path});`;
    })
    .replace(ON_DEMAND, (_, path) => {
      const target = fromRoot(file, path);
      return needed.includes(target) ? `require('${path}')` : `__launcher.load('${target}')`;
    });
}

function splitting(needed: readonly string[]): Plugin {
  const loaders = [...modulesOnDemand()].map((path) => `'${path}': () => require('${path}')`);
  const entries: Record<string, string> = {
    // All of the first part has run before the later one takes its variables.
    command: `import { main, assist } from './src/cli/main.js';
      ${needed.map((path) => `require('${path}');`).join('')}
      __launcher.command = { main, assist };`,
    first: `import 'entry:command';`,
    later: `import 'entry:command'; __launcher.modules = { ${loaders} };`,
  };
  return {
    name: 'splitting',
    setup(bundler) {
      bundler.onResolve({ filter: /^entry:/ }, ({ path }) => ({ namespace: 'entry', path: path.split(':')[1] }));
      bundler.onLoad({ filter: /./, namespace: 'entry' }, ({ path }) => ({ contents: entries[path], resolveDir: '.' }));
      bundler.onLoad({ filter: /\.[jt]s$/ }, ({ path }) => ({
        contents: withoutEarlyLoads(path, needed),
        loader: 'ts',
      }));
    },
  };
}

/** Puts the rules in place of the tables that they are made from, whose hundreds of templates are slow to run. */
const READY_RULES: Plugin = {
  name: 'ready-rules',
  setup(bundler) {
    const exports = Object.entries({ PREFIX_RULES, INNER_MARK_RULES }).map(
      ([name, rules]) => `export const ${name} = JSON.parse(${JSON.stringify(JSON.stringify(rules))});`,
    );
    bundler.onLoad({ filter: /provider-rules\.ts$/ }, () => ({ contents: exports.join('\n') }));
  },
};

/** The first entry point's code is all in the chunk that the two share. */
async function partsOf(kind: Kind): Promise<Record<Part, string>> {
  const { outputFiles } = await build({
    ...COMMONJS,
    format: 'esm',
    splitting: true,
    entryPoints: { first: 'entry:first', later: 'entry:later' },
    chunkNames: 'shared',
    external: Object.keys(manifest.dependencies),
    plugins: [READY_RULES, splitting(ALWAYS_NEEDED[kind])],
    outdir: '.',
    write: false,
  });
  const output = (name: string) => outputFiles.find(({ path }) => path.endsWith(`${name}.cjs`))?.text ?? '';
  return {
    first: output('shared').replace(/export\{([^}]*)\};\n$/, (_, names: string) => {
      return `__launcher.shared={${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};`;
    }),
    later: output('later').replace(/^import\{([^}]*)\}from"[^"]*";/, (_, names: string) => {
      return `const{${names.replaceAll(' as ', ':')}}=__launcher.shared;`;
    }),
  };
}

export async function bundleCommand(directory: string): Promise<void> {
  for (const kind of Object.keys(ALWAYS_NEEDED) as Kind[]) {
    for (const [part, code] of Object.entries(await partsOf(kind)) as [Part, string][]) {
      if (/\P{ASCII}/u.test(code))
        throw new Error(
          'the bundle must be ASCII; write other characters in regex literals and raw strings as escapes',
        );
      const asFunction = `(function(require,__dirname,__launcher){"use strict";${code}\n})`;
      writeFileSync(join(directory, codeAsset(kind, part)), asFunction);
    }
  }
}
