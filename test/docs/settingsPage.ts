import { SEED_MODELS } from '../../src/core/dose/catalogue';
import { describeRange } from '../../src/core/settings/explain';
import { FIELDS, valueAt } from '../../src/core/settings/paths';
import { PRESETS } from '../../src/core/settings/presets';
import { resolveSettings } from '../../src/core/settings/resolve';

const table = (header: string[], rows: string[][]) =>
  [header, header.map(() => '-'), ...rows].map(row => `| ${row.join(' | ')} |`).join('\n');
const code = value => `\`${JSON.stringify(value)}\``;

/** docs/settings.md, from the schema that the product itself uses. */
export function settingsPage() {
  const defaults = resolveSettings();
  const groupOf = ({ path }) => (path.includes('.') ? path.split('.')[0] : 'Top level');
  const groups = [...new Set(FIELDS.map(groupOf))].map(group => {
    const rows = FIELDS.filter(field => groupOf(field) === group).map(field => [
      `\`${field.path.split('.').at(-1)}\``,
      code(valueAt(defaults, field.path)),
      describeRange(field),
      `${field.label}. ${field.description}`,
    ]);
    return `## ${group}\n\n${table(['Setting', 'Default', 'Range', 'Meaning'], rows)}`;
  });
  const presets = Object.entries(PRESETS).map(([name, { summary, values }]) => [
    `\`${name}\``,
    summary,
    FIELDS.filter(({ path }) => valueAt(values, path) !== undefined)
      .map(({ path }) => `${path} ${code(valueAt(values, path))}`)
      .join(', '),
  ]);
  const models = SEED_MODELS.map(({ id, name, isotope, provenance }) => [
    `\`${id}\``,
    `${isotope}, ${name}`,
    provenance.publication.split(':')[0],
    provenance.phiAn,
    provenance.caveats.join(' '),
  ]);
  return `<!-- Written from the settings schema by \`npm run docs\`. -->

# Settings

A settings file is JSON, in UTF-8 or UTF-16, and holds any of the settings below. \`--settings\`, **Load settings** in the
panel and a site's configuration all read it. The order of precedence is flags, file, preset, defaults. A misspelt key or
a value out of range is refused by name.

\`\`\`json
{ "formatVersion": 3, "preset": "robust", "strengthU": 0.5, "rules": { "maxNeedles": 20, "blockedHoles": ["a6", "B6"] } }
\`\`\`

"% Rx" is percent of the prescription. On tilted slices the template's x, y and z are along the slices' own axes.

## Presets

${table(['Preset', 'Purpose', 'What it sets'], presets)}

## Seed models

The tables are third-party transcriptions of the AAPM reports, for a physicist to check. Each file in
\`src/core/dose/models\` names its sources.

${table(['Id', 'Model', 'Report', 'phi_an', 'Cautions'], models)}

${groups.join('\n\n')}
`;
}
