// Copies tree-sitter's runtime, and compresses the grammars that we use.
import { copyFile, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { brotliCompress, constants } from 'node:zlib';
import { grammarAsset, LANGUAGES, RUNTIME_ASSET } from '../../src/source-code/languages.js';

const PACKAGE = 'node_modules/@vscode/tree-sitter-wasm/wasm';
/** The highest levels would make the build much slower. */
const COMPRESSION = { params: { [constants.BROTLI_PARAM_QUALITY]: 7, [constants.BROTLI_PARAM_LGWIN]: 23 } };

export async function buildGrammars(directory: string): Promise<void> {
  await copyFile(join(PACKAGE, RUNTIME_ASSET), join(directory, RUNTIME_ASSET));
  await Promise.all(
    Object.values(LANGUAGES).map(async ({ grammar }) => {
      const compressed = await promisify(brotliCompress)(
        await readFile(join(PACKAGE, `tree-sitter-${grammar}.wasm`)),
        COMPRESSION,
      );
      await writeFile(join(directory, grammarAsset(grammar)), compressed);
    }),
  );
}
