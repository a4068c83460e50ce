import { fileURLToPath } from 'node:url';

import { EsbuildPlugin } from 'esbuild-loader';
import webpack from 'webpack';

/** @param {string} path */
const at = path => fileURLToPath(new URL(`../${path}`, import.meta.url));

const WORKER_BUNDLE = 'node_modules/.cache/seed-plan/worker.js';
const PDF_WORKER_BUNDLE = 'node_modules/.cache/seed-plan/pdfWorker.js';

/**
 * @param {string} name
 * @param {webpack.Configuration} own
 * @returns {webpack.Configuration}
 */
function bundle(name, own) {
  return {
    name,
    mode: 'production',
    context: at('.'),
    performance: false,
    // Unminified, like the OHIF build that hosts it, so that a fault can be traced.
    optimization: { minimize: false },
    ...own,
    resolve: {
      extensions: ['.ts', '.tsx', '.js'],
      alias: {
        '@core': at('src/core'),
        'seed-plan-worker-source': at(WORKER_BUNDLE),
        'seed-plan-pdf-worker-source': at(PDF_WORKER_BUNDLE),
      },
    },
    module: {
      // It imports nothing, and is large.
      noParse: /pdfmake\.min\.js$/,
      rules: [
        { test: /\.tsx?$/, loader: 'esbuild-loader', options: { target: 'es2022' } },
        // So that a bundle takes from an entry file only what it uses.
        { include: at('src/core'), sideEffects: false },
        { test: [/\.css$/, at(WORKER_BUNDLE), at(PDF_WORKER_BUNDLE)], type: 'asset/source' },
        { test: /\.ttf$/, type: 'asset/inline' },
        { test: /\.wasm$/, type: 'asset/bytes' },
      ],
      ...own.module,
    },
  };
}

/**
 * An OHIF plugin: UMD, with its peers as externals under their full package names.
 * @param {'extension' | 'mode'} name
 * @param {webpack.Configuration} [own]
 */
function plugin(name, own) {
  return bundle(name, {
    entry: `./${name}/src/index.ts`,
    output: {
      path: at(`${name}/dist`),
      filename: `${name}.umd.js`,
      clean: true,
      // What loads on use is fetched from beside the bundle, wherever that is hosted.
      publicPath: 'auto',
      library: { name: `@seed-plan/${name}`, type: 'umd', export: 'default' },
    },
    externals: ['react', '@cornerstonejs/core', '@cornerstonejs/tools'],
    ...own,
  });
}

export default [
  bundle('node', {
    target: 'node20',
    entry: {
      cli: './src/cli/main.ts',
      cohortWorker: './src/cli/cohort/worker.ts',
      index: { import: './src/index.ts', library: { type: 'commonjs-static' } },
    },
    output: { path: at('dist') },
    optimization: {
      // Names are kept. Comments and spaces go, since reading them is much of a command's start.
      minimizer: [
        new EsbuildPlugin({ minifyWhitespace: true, target: 'node20', legalComments: 'none' }),
      ],
      splitChunks: { chunks: 'all' },
      chunkIds: 'deterministic',
    },
    node: { __dirname: false, __filename: 'mock' },
    plugins: [
      new webpack.BannerPlugin({ banner: '#!/usr/bin/env node', raw: true, include: 'cli.js' }),
    ],
  }),
  bundle('worker', {
    target: 'webworker',
    entry: './extension/src/worker/worker.ts',
    output: { path: at(`${WORKER_BUNDLE}/..`), filename: 'worker.js' },
  }),
  bundle('pdfWorker', {
    target: 'webworker',
    entry: './extension/src/report/pdfWorker.ts',
    output: { path: at(`${PDF_WORKER_BUNDLE}/..`), filename: 'pdfWorker.js' },
  }),
  plugin('extension', { dependencies: ['worker', 'pdfWorker'] }),
  plugin('mode'),
  bundle('host', {
    entry: './src/host/index.ts',
    output: {
      path: at('dist/seed-plan-plugin'),
      filename: 'host.js',
      module: true,
      library: { type: 'module' },
    },
    // The shim finds its siblings from its own address, at run time.
    module: { parser: { javascript: { importMeta: false, url: false } } },
  }),
];
