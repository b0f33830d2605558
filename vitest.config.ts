import { availableParallelism } from 'node:os';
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

// Node reads these certificates at every start. The tests start it hundreds of times, and use no network.
delete process.env.NODE_EXTRA_CA_CERTS;

export default defineConfig({
  plugins: [requireAsImport],
  test: {
    include: ['tests/**/*.test.ts'],
    setupFiles: ['tests/support/seed.ts'],
    testTimeout: 120_000,
    maxWorkers: availableParallelism(),
    // Counts only what runs in the tests' own processes. Code that they reach through the built command shows as unrun.
    coverage: { include: ['src/**/*.ts'], exclude: ['src/kernels/assembly/**'], reporter: ['text', 'html'] },
  },
});
