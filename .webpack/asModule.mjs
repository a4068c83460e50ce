/**
 * The same plugin as ES modules, for an OHIF checkout to bundle. Its bundler then follows each
 * `import()`, so a library that loads on use becomes a chunk of that OHIF, wherever it is hosted.
 * @param {import('webpack').Configuration} umd
 * @returns {import('webpack').Configuration}
 */
export function asModule(umd) {
  return {
    ...umd,
    name: `${umd.name}-module`,
    // That build empties the folder first.
    dependencies: [umd.name ?? ''],
    output: {
      path: `${umd.output?.path}/module`,
      filename: 'index.js',
      chunkFilename: '[name].js',
      module: true,
      library: { type: 'module' },
    },
    externalsType: 'module',
  };
}
