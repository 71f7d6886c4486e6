// Turns a file of esbuild's minified output from an ES module into CommonJS. Only ES modules can be split, but Node starts sooner
// with CommonJS. esbuild's own conversion makes a getter for every name, which slows the start and every call between files.

const IMPORT =
  /\bimport ?(?:\*as (?<whole>[\w$]+)|(?<first>[\w$]+),?)?(?:\{(?<named>[\w$, ]*)\})? ?(?:from)?(?<path>"[\w./:-]+");/g;
const EXPORT = /\bexport\{([\w$, ]*)\};\s*$/;
const LATER = /\bimport\(("[\w./-]+")\)/g;

/** Only Node's own modules are imported whole or by default, and for them the two are the same. */
function declare({ whole, first, named, path }) {
  const targets = [whole, first, named && `{${named.replaceAll(' as ', ':')}}`].filter(Boolean);
  return targets.length ? targets.map((target) => `const ${target}=require(${path});`).join('') : `require(${path});`;
}

export function toCommonJs(text) {
  const [hashbang] = /^(#!.*\n)?/.exec(text);
  let imports = '';
  const body = text
    .slice(hashbang.length)
    .replace(IMPORT, (...match) => ((imports += declare(match.at(-1))), ''))
    .replace(EXPORT, (_, names) => `module.exports={${names.replace(/([\w$]+) as ([\w$]+)/g, '$2:$1')}};\n`)
    .replace(LATER, 'Promise.resolve().then(()=>require($1))')
    .replaceAll('import.meta.url', "require('node:url').pathToFileURL(__filename).href");
  return `${hashbang}'use strict';${imports}${body}`;
}
