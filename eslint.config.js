import js from '@eslint/js';
import tseslint from 'typescript-eslint';
import { noImportCycle } from './scripts/no-import-cycle.js';

/** Imports run one way. A layer may import only from those after it. */
const LAYERS = [
  'src/cli',
  'src/app',
  'panels',
  'src/widgets',
  'src/library',
  'src/operator',
  'src/connections',
  'src/workbench',
  'src/files',
  'machines',
  'src/formats',
  'src/devices',
  'src/asm',
  'src/wasm',
  'src/kernel',
];
const from = (layer) => LAYERS.indexOf(layer);

function layerRules(layer, index) {
  const patterns = LAYERS.slice(0, index).map((above) => ({
    regex: `^(\\.\\./)+(src/)?${above.replace('src/', '')}/`,
    message: `${layer} lies below ${above}.`,
  }));
  if (index >= from('src/library'))
    patterns.push({ regex: '^(react|ink|blessed)', message: `${layer} draws nothing.` });
  if (index >= from('machines')) patterns.push({ regex: '^node:', message: `${layer} does not touch the host.` });
  if (layer.startsWith('src/')) {
    patterns.push({
      regex: '/(machines|panels)/(?!catalogue|definition)',
      message: 'Shared code never asks which machine it has.',
    });
  }
  return { files: [`${layer}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
}

export default tseslint.config(
  { ignores: ['dist'] },
  js.configs.recommended,
  tseslint.configs.strict,
  { rules: { eqeqeq: 'error', 'no-control-regex': 'off' } },
  {
    files: ['src/**', 'machines/**', 'panels/**'],
    plugins: { local: { rules: { 'no-import-cycle': noImportCycle } } },
    rules: {
      'local/no-import-cycle': 'error',
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      'max-lines': ['error', { max: 500 }],
    },
  },
  { files: ['test/**'], rules: { '@typescript-eslint/no-non-null-assertion': 'off' } },
  { files: ['**/*.js'], languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } } },
  LAYERS.map(layerRules),
);
