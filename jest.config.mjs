const common = {
  transform: {
    '\\.(tsx?|m?js)$': [
      '@swc/jest',
      { jsc: { target: 'es2022', parser: { syntax: 'typescript', tsx: true } } },
    ],
  },
  // These packages are published only as ES modules.
  transformIgnorePatterns: ['node_modules/(?!(d3-[^/]+|internmap|env-paths|nifti-reader-js)/)'],
  // Inside Jest's sandbox each use of a global goes through a proxy, which slows inner loops tenfold.
  sandboxInjectedGlobals: ['Math'],
  moduleNameMapper: {
    '^@core/(.*)$': '<rootDir>/src/core/$1',
    // It offers no entry to `require`.
    '^nifti-reader-js$': '<rootDir>/node_modules/nifti-reader-js/dist/nifti.js',
  },
  modulePathIgnorePatterns: ['<rootDir>/(extension/|mode/)?dist/'],
  globalSetup: '<rootDir>/test/support/globalSetup.mjs',
  globalTeardown: '<rootDir>/test/support/globalTeardown.mjs',
};

/** @param {string} name @param {string[]} folders */
const project = (name, folders = [`test/${name}`]) => ({
  ...common,
  displayName: name,
  testMatch: folders.map(folder => `<rootDir>/${folder}/**/*.test.ts`),
});

/** The browser tests that `npm test` runs. Every other one, a new one too, is in `npm run test:slow`. */
const QUICK_IN_BROWSER = ['firstPlan', 'editing', 'managers'].map(
  name => `<rootDir>/test/browser/${name}.test.ts`
);

export default {
  projects: [
    project('unit', ['src', 'extension/src', 'test/cli']),
    { ...project('browser'), testMatch: QUICK_IN_BROWSER },
    { ...project('slow', ['test/browser']), testPathIgnorePatterns: QUICK_IN_BROWSER },
    project('reference'),
    project('interop'),
    project('package'),
  ],
  maxWorkers: 2,
  testSequencer: './test/support/longestFirst.mjs',
  testTimeout: 240_000,
};
