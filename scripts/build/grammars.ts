// Copies tree-sitter's runtime, and compresses the grammars that we use.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import { grammarAsset, RUNTIME_ASSET } from '../../src/source-code/assets.js';
import { LANGUAGES } from '../../src/source-code/languages/index.js';

const PACKAGE = 'node_modules/@vscode/tree-sitter-wasm/wasm';
/** The grammars that it lacks. Only their WebAssembly is used. */
export const GRAMMAR_PACKAGES: Readonly<Record<string, string>> = {
  c: 'tree-sitter-c',
  json: 'tree-sitter-json',
  yaml: '@tree-sitter-grammars/tree-sitter-yaml',
  toml: '@tree-sitter-grammars/tree-sitter-toml',
  hcl: '@tree-sitter-grammars/tree-sitter-hcl',
};
/** The highest levels would make the build much slower. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 7, [constants.BROTLI_PARAM_LGWIN]: 23 } };

export async function buildGrammars(directory: string): Promise<void> {
  await copyFile(join(PACKAGE, RUNTIME_ASSET), join(directory, RUNTIME_ASSET));
  await Promise.all(
    Object.values(LANGUAGES).map(async ({ grammar }) => {
      const home = grammar in GRAMMAR_PACKAGES ? join('node_modules', GRAMMAR_PACKAGES[grammar]) : PACKAGE;
      const compressed = await promisify(brotliCompress)(
        await readFile(join(home, `tree-sitter-${grammar}.wasm`)),
        COMPRESSION,
      );
      await writeFile(join(directory, grammarAsset(grammar)), compressed);
    }),
  );
}
