// Bundles the command, the chart that it loads later, and the library. Only `serialport`, which is native, stays outside.
import { build } from 'esbuild';
import { chmodSync, copyFileSync, cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { toCommonJs } from './to-common-js.js';
import { inkPatches } from './ink-patches.js';
import { notices } from './notices.js';

const common = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  minifyWhitespace: true,
  minifySyntax: true,
  legalComments: 'none',
  metafile: true,
  external: ['serialport'],
  define: { 'process.env.NODE_ENV': '"production"', 'process.env.DEV': '"false"' },
  logLevel: 'warning',
};

/** Puts `contents` in the place of an import. */
const replacing = (filter, contents) => ({
  name: `replace ${filter}`,
  setup(bundler) {
    bundler.onResolve({ filter }, ({ path }) => ({ path, namespace: String(filter) }));
    bundler.onLoad({ filter: /./, namespace: String(filter) }, () => ({ contents, resolveDir: process.cwd() }));
  },
});

const sourcesIn = (folder) =>
  readdirSync(folder).flatMap((name) => (/^\w.*\.tsx?$/.test(name) ? `${folder}/${name}` : []));

/** The command line, and the small parts that machines are made of. */
const CORE = [
  'src/cli/program.ts',
  ...['kernel', 'devices', 'formats', 'asm', 'wasm'].flatMap((name) => sourcesIn(`src/${name}`)),
];
const COMMANDS = [...CORE, 'src/operator/script.ts'];
const SCREEN = [...COMMANDS, 'src/cli/screen.ts', ...sourcesIn('src/widgets/face')];

/** What is loaded along with the module at `path`. */
function companionsOf(path) {
  const [folder, name] = path.replace(/\.js$/, '').split(sep);
  if (folder === 'panels') return [...SCREEN, `machines/${name}/index.ts`];
  return folder === 'machines' ? CORE : /(panel|perform)\.js$/.test(path) ? SCREEN : COMMANDS;
}

const importing = (files) => files.map((file) => `import ${JSON.stringify(resolve(file))};`).join('');

/**
 * esbuild makes a file of each set of modules that the same entry points need, and Node is slow to load many small files.
 * So each entry point is made to need all that is loaded with it anyway, which leaves few sets.
 */
const fewFiles = {
  name: 'few files',
  setup(bundler) {
    bundler.onLoad({ filter: /cli.main\.ts$/ }, ({ path }) => ({
      contents: readFileSync(path, 'utf8') + importing(CORE),
    }));
    bundler.onResolve({ filter: /^\./ }, ({ kind, path, resolveDir }) =>
      kind === 'dynamic-import' ? { path: relative('.', resolve(resolveDir, path)), namespace: 'later' } : undefined,
    );
    bundler.onLoad({ filter: /./, namespace: 'later' }, ({ path }) => ({
      contents: `${importing(companionsOf(path))} export * from ${JSON.stringify(resolve(path))};`,
      resolveDir: process.cwd(),
    }));
  },
};

rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  // Each dynamic import is a file of its own, so a headless run loads neither React nor the other machines.
  build({
    ...common,
    entryPoints: { lamptest: 'src/cli/main.ts' },
    outdir: 'dist',
    format: 'esm',
    splitting: true,
    write: false,
    inject: ['./scripts/plain-text.js'],
    alias: { 'string-width': './scripts/plain-text.js' },
    external: [...common.external, './csv.cjs', './string-width.cjs', './blessed/lib/chart.cjs'],
    plugins: [
      // Commander wants it only for commands that are other programs, and it would load most of Node's networking.
      replacing(/^node:child_process$/, ''),
      // Only a run that reads a number list pays for the CSV parser.
      replacing(/^csv-parse\/sync$/, 'export const parse = (...args) => require("./csv.cjs").parse(...args);'),
      replacing(/\/blessed\.js$/, "export const loadBlessed = () => require('./blessed/lib/chart.cjs');"),
      // Only a run with a state file or a disc pays for Node's cryptography and compression.
      replacing(/^node:crypto$/, 'export const createHash = (name) => require("crypto").createHash(name);'),
      replacing(
        /^node:zlib$/,
        ['deflateSync', 'inflateSync']
          .map((name) => `export const ${name} = (...args) => require("zlib").${name}(...args);`)
          .join(''),
      ),
      inkPatches,
      fewFiles,
    ],
  }),
  build({ ...common, entryPoints: ['csv-parse/sync'], outfile: 'dist/csv.cjs', format: 'cjs' }),
  build({ ...common, entryPoints: ['string-width'], outfile: 'dist/string-width.cjs', format: 'cjs' }),
  // Blessed's index requires its widgets by computed names, which a bundle cannot follow.
  build({
    ...common,
    stdin: {
      contents:
        "exports.Screen = require('blessed').Screen; exports.Line = require('blessed-contrib/lib/widget/charts/line');",
      resolveDir: '.',
    },
    outfile: 'dist/blessed/lib/chart.cjs',
    external: ['term.js', 'pty.js'],
    // It calls the old Buffer constructor, which Node forgives only inside node_modules.
    banner: { js: 'process.noDeprecation = true;' },
    format: 'cjs',
    plugins: [
      replacing(
        /^blessed$/,
        ['Screen', 'Node', 'Box']
          .map((name) => `exports.${name} = require('blessed/lib/widgets/${name.toLowerCase()}');`)
          .join(''),
      ),
    ],
  }),
  build({ ...common, entryPoints: ['src/library/index.ts'], outfile: 'dist/library.mjs', format: 'esm' }),
]);
mkdirSync('dist', { recursive: true });
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
for (const { path, text } of bundles[0].outputFiles) writeFileSync(path, toCommonJs(text));
// Blessed falls back on these where the system has no description of an xterm.
for (const name of ['xterm', 'xterm.termcap']) cpSync(`node_modules/blessed/usr/${name}`, `dist/blessed/usr/${name}`);
writeFileSync('dist/NOTICES.txt', notices(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))));
copyFileSync('src/library/api.ts', 'dist/library.d.mts');
chmodSync('dist/lamptest.js', 0o755);
