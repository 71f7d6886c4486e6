import { defineConfig } from 'vitest/config';

/** The files that replace a module or a global, and so need a process each. */
const ISOLATED = ['test/cli/commands.test.ts', 'test/conformance/conformance.test.ts', 'test/wasm/fallback.test.ts'];

/**
 * Vitest calls a getter at each use of an imported name, which makes a core several times slower. This reads each name once,
 * which comes to the same, since no two of these files import each other and none exports a variable.
 */
const importsAsConstants = {
  name: 'imports as constants',
  enforce: 'post',
  transform: {
    filter: { id: /\/(machines|src\/(kernel|devices|asm|wasm|workbench))\/.*(?<!\.test)\.ts$/ },
    handler: (code) => ({
      code: code.replace(
        /^import (\{[^}]*\}) from (.*);$/gm,
        (_, names, path, at) => `import * as $${at} from ${path}; const ${names.replaceAll(' as ', ': ')} = $${at};`,
      ),
      map: null,
    }),
  },
};

export default defineConfig({
  plugins: [importsAsConstants],
  // The screen's tests run on the same build of React as the command does.
  oxc: { jsx: { development: false } },
  test: {
    // Node reads any extra certificates at every start, and the tests start it hundreds of times.
    env: { NODE_ENV: 'production', NODE_EXTRA_CA_CERTS: '' },
    setupFiles: ['test/support/setup.ts'],
    // Vitest would leave one core idle, which on a machine with two is half of them.
    maxWorkers: '100%',
    testTimeout: 120_000,
    unstubEnvs: true,
    projects: [
      // Files that share a process find the machines loaded, and their cores already optimised.
      {
        extends: true,
        test: { name: 'shared', include: ['test/**/*.test.{ts,tsx}'], exclude: ISOLATED, isolate: false },
      },
      { extends: true, test: { name: 'isolated', include: ISOLATED } },
    ],
  },
});
