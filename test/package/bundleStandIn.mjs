// Bundles the stand-in checkout in the current folder. rspack is an ES module, which Jest cannot load.
import { join } from 'node:path';
import { promisify } from 'node:util';
import { rspack } from '@rspack/core';

const [viewerFolder, alias] = process.argv.slice(2);
const stats = await promisify(rspack)({
  mode: 'production',
  entry: './pluginImports.js',
  output: { path: join(viewerFolder, 'stand-in'), publicPath: '/stand-in/', uniqueName: 'standIn' },
  optimization: { minimize: false },
  performance: false,
  resolve: {
    alias: JSON.parse(alias),
    // The nearest node_modules comes first, which is how a second copy gets in.
    modules: ['node_modules', join(process.cwd(), 'node_modules')],
    fallback: { fs: false, path: false, url: false },
  },
  // OHIF compiles whatever lies outside node_modules.
  module: {
    rules: [
      {
        test: /\.js$/,
        exclude: /node_modules/,
        loader: 'builtin:swc-loader',
        options: { jsc: { target: 'es2020' } },
      },
    ],
  },
});
if (stats.hasErrors() || stats.hasWarnings()) {
  console.error(stats.toString('errors-warnings'));
  process.exit(1);
}
