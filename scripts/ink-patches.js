// Small changes to Ink and its dependencies as they are bundled. None changes what is drawn, and the build fails if one no longer applies.
import { readFileSync } from 'node:fs';

const YOGA_BINARY = 'yoga-layout/dist/binaries/yoga-wasm-base64-esm.js';
const BASE64 = /(?<=base64,)[\w+/=]{1000,}/;

/** A file, what to find in it, and what to put there. */
const PATCHES = [
  // Ink keeps the size and the wrapping of every text that it has ever drawn, which for a running clock has no end.
  ['ink/build/measure-text.js', 'cache.set(', 'if (cache.size > 2000) cache.clear(); cache.set('],
  ['ink/build/wrap-text.js', 'const cache = {};', 'let cache = {}, kept = 0;'],
  ['ink/build/wrap-text.js', 'cache[cacheKey] =', 'if (++kept % 2000 === 0) cache = {}; cache[cacheKey] ='],

  // Ink takes every text apart, at each level of its nesting, to drop codes other than colours. One search shows that there are none.
  [
    'ink/build/sanitize-ansi.js',
    '!hasAnsiControlCharacters(text)',
    String.raw`!/\x1b(?!\[[\d;]*m)|[\x80-\x9f]/.test(text)`,
  ],

  // Each `rerender` gives a new value to a context that every Box and Text reads, so that none of them could be spared.
  [
    'ink/build/ink.js',
    'value: { isScreenReaderEnabled: this.isScreenReaderEnabled }',
    'value: (this.accessibility ??= { isScreenReaderEnabled: this.isScreenReaderEnabled })',
  ],

  // With CI set Ink draws nothing until it exits, but the screen is only ever opened on a terminal.
  ['is-in-ci/index.js', /const isInCi = .*/, 'const isInCi = false;'],

  // Nothing may await at its top level in CommonJS. Yoga's own way of loading would also start all of Node's `fetch`.
  ['ink/build/reconciler.js', /isDev\(\)/g, 'false'],
  [YOGA_BINARY, BASE64, ''],
  [
    'yoga-layout/dist/src/index.js',
    'const Yoga = wrapAssembly(await loadYoga());',
    `const binary = Buffer.from('${BASE64.exec(readFileSync(`node_modules/${YOGA_BINARY}`, 'utf8'))}', 'base64');
    const loaded = { instantiateWasm: (imports, done) => done(new WebAssembly.Instance(new WebAssembly.Module(binary), imports)) };
    loadYoga(loaded);
    const Yoga = wrapAssembly(loaded);`,
  ],
];

const isFile = (path, file) => path.replaceAll('\\', '/').endsWith(`/node_modules/${file}`);

export const inkPatches = {
  name: 'patch Ink',
  setup(bundler) {
    const unused = new Set(PATCHES);
    bundler.onLoad({ filter: /node_modules.(ink|is-in-ci|yoga-layout)/ }, ({ path }) => {
      let contents = readFileSync(path, 'utf8');
      for (const patch of PATCHES.filter(([file]) => isFile(path, file))) {
        const patched = contents.replace(patch[1], () => patch[2]);
        if (patched !== contents) unused.delete(patch);
        contents = patched;
      }
      return { contents };
    });
    bundler.onEnd(() => ({ errors: [...unused].map(([file, text]) => ({ text: `${file} no longer has ${text}` })) }));
  },
};
