import js from '@eslint/js';
import reactHooks from 'eslint-plugin-react-hooks';
import globals from 'globals';
import typescript from 'typescript-eslint';

/** The core's folders, in the order that data flows. Each may import only from those before it. */
const LAYERS = [
  'base',
  'dicom',
  'geometry',
  'masks',
  'anatomy',
  'dose',
  'ct',
  'settings',
  'goals',
  'implant',
  'optimize',
  'evaluate',
  'rt',
  'case',
  'stack',
  'registration',
  'report',
  'pdf',
  'phantom',
  'workflow',
  'share',
];
const TESTS = ['test/**', '**/*.test.ts'];
const PLATFORMS = {
  regex: '^(node:|react|@ohif/|@cornerstonejs/)|\\.\\./(cli|server|files|host|extension|mode)/',
  message: 'The core runs in a worker and in Node alike.',
};
const PAST_ENTRY = "Import a core folder's entry file, not what lies behind it.";

/** @param {string[]} files @param {object[]} patterns */
const restrictImports = (files, patterns) => ({
  files,
  ignores: TESTS,
  rules: { 'no-restricted-imports': ['error', { patterns }] },
});

export default typescript.config(
  { ignores: ['**/dist/', '**/*.generated.ts', 'test-output/'] },
  js.configs.recommended,
  typescript.configs.strict,
  {
    languageOptions: { globals: globals.node },
    rules: { eqeqeq: 'error', 'max-lines': ['error', 300] },
  },
  {
    files: ['**/*.{ts,tsx}'],
    ignores: [...TESTS, 'src/kernel/**'],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
      '@typescript-eslint/no-floating-promises': 'error',
    },
  },
  // AssemblyScript converts between machine types with <T>, and loops on constants.
  { files: ['src/kernel/**'], rules: { eqeqeq: 'off', 'no-constant-condition': 'off' } },
  {
    files: ['**/*.tsx'],
    plugins: { 'react-hooks': reactHooks },
    rules: reactHooks.configs.recommended.rules,
  },
  {
    files: ['src/core/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-globals': [
        'error',
        'window',
        'document',
        'navigator',
        'fetch',
        'process',
        'Buffer',
      ],
    },
  },
  {
    files: ['src/core/**', 'extension/src/**'],
    ignores: TESTS,
    rules: {
      'no-restricted-syntax': [
        'error',
        ...['Literal[value=', 'TemplateElement[value.raw='].map(text => ({
          selector: `${text}/(?<!var)[ (]--[a-z]/]:not(NewExpression[callee.name=MissingChoice] > :last-child *)`,
          message: 'The panel shows this text. Give command-line flags to a MissingChoice.',
        })),
      ],
    },
  },
  {
    files: ['src/cli/**'],
    ignores: [...TESTS, 'src/cli/{print,terminal}.ts'],
    rules: {
      'no-restricted-syntax': [
        'error',
        {
          selector: 'Literal[value=/\\n/], TemplateElement[value.cooked=/\\n/]',
          message: 'The terminal prints a line break in a text as a space. Give a list of lines.',
        },
      ],
    },
  },
  restrictImports(
    ['src/**', 'extension/src/**', 'mode/src/**'],
    [{ regex: '^@core/[^/]+/|^\\..*/core/', message: `${PAST_ENTRY} Its name is @core/FOLDER.` }]
  ),
  // The published declarations follow this file's imports, so it may use no alias.
  restrictImports(['src/index.ts'], [{ regex: '^@core/|/core/[^/]+/', message: PAST_ENTRY }]),
  LAYERS.map((layer, i) =>
    restrictImports(
      [`src/core/${layer}/**`],
      [
        PLATFORMS,
        { regex: `^@core/|\\.\\./(${LAYERS.join('|')})/`, message: PAST_ENTRY },
        {
          regex: `\\.\\./(${LAYERS.slice(i).join('|')})$`,
          message: `Data flows one way: ${LAYERS.join(' → ')}.`,
        },
      ]
    )
  )
);
