import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './run.mjs';

/** dcmjs is published with these already inside it, where webpack cannot see them. */
const INSIDE_DCMJS = [
  'gl-matrix',
  'iota-array',
  'is-buffer',
  'lodash.clonedeep',
  'loglevel',
  'ndarray',
  'pako',
];

/** And pdfmake with these. */
const INSIDE_PDFMAKE = [
  '@noble/ciphers',
  '@noble/hashes',
  '@pdfmake/svg-to-pdfkit',
  'brotli',
  'dfa',
  'fontkit',
  'linebreak',
  'pdfkit',
  'png-js',
  'restructure',
  'sax',
  'unicode-properties',
  'unicode-trie',
  'xmldoc',
];

/**
 * @param {Iterable<import('webpack').Module>} modules
 * @returns {string[]} The folder of each package that the modules come from.
 */
function packageFolders(modules) {
  return [...modules].flatMap(module => {
    const { modules: inner, resource = '' } =
      /** @type {{ modules?: import('webpack').Module[], resource?: string }} */ (module);
    return inner
      ? packageFolders(inner)
      : (/^.*node_modules[\\/](@[^\\/]+[\\/])?[^.\\/][^\\/]*/.exec(resource)?.[0] ?? []);
  });
}

/**
 * The licence of every package in the bundles. Packages that share one text are listed above it together.
 * @param {import('webpack').Stats[]} builds
 */
export function bundledLicenses(builds) {
  const folders = [
    ...builds.flatMap(({ compilation }) => packageFolders(compilation.modules)),
    ...[...INSIDE_DCMJS, ...INSIDE_PDFMAKE].map(name => join(ROOT, 'node_modules', name)),
  ];
  /** @type {Map<string, string[]>} */
  const packagesByText = new Map();
  for (const folder of new Set(folders.sort())) {
    const { name, version, license } = JSON.parse(
      readFileSync(join(folder, 'package.json'), 'utf8')
    );
    const texts = readdirSync(folder)
      .filter(file => /^(licen[sc]e|notice)/i.test(file))
      .map(file => readFileSync(join(folder, file), 'utf8'));
    const text =
      texts.join('\n').trim() || `Licensed under ${license}. The package holds no licence file.`;
    packagesByText.set(text, [
      ...(packagesByText.get(text) ?? []),
      `${name} ${version} (${license})`,
    ]);
  }
  return [...packagesByText]
    .map(([text, packages]) => `${packages.join('\n')}\n\n${text}\n`)
    .join(`\n${'='.repeat(80)}\n\n`);
}
