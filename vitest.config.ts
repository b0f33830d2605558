import { defineConfig, type Plugin } from 'vitest/config';

/** The bundler follows `require('./x.js')` to our TypeScript, and Node cannot. For tests those become imports. */
const requireAsImport: Plugin = {
  name: 'require-as-import',
  enforce: 'pre',
  transform(code, id) {
    if (!id.includes('/src/') || id.includes('node_modules')) return undefined;
    const paths: string[] = [];
    const body = code.replace(/\brequire\(('\.[^']+')\)/g, (_, path) => `required${paths.push(path) - 1}`);
    return body + paths.map((path, index) => `import * as required${index} from ${path};`).join('');
  },
};

export default defineConfig({
  plugins: [requireAsImport],
  test: { include: ['tests/**/*.test.ts'], setupFiles: ['tests/support/seed.ts'], testTimeout: 120_000 },
});
