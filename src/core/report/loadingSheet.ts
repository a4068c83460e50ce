import { extent, sum } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { countOf, fixed } from '../base';
import { SEED_LENGTH_MM } from '../dose';
import {
  describeGuess,
  findViolations,
  loadOf,
  retractionMm,
  type Needle,
  type TemplatePlan,
} from '../implant';
import { loadPicture, ruler, type Stretch } from './loadPicture';
import { templateMap } from './maps';
import { markup, table, type Markup } from './markup';
import { BLANK, CHECK_BOX, describeSpacers, holeCells, signatures } from './formParts';

export const RETRACTION_CONVENTION =
  "Retraction is from the base plane to the centre of the needle's deepest seed.";

export function describeOffset({ offsetMm: [left, back], deeperMm }: Needle): string {
  const parts = [
    left && `${fixed(Math.abs(left), 1)} mm ${left > 0 ? 'left' : 'right'}`,
    back && `${fixed(Math.abs(back), 1)} mm ${back > 0 ? 'back' : 'forward'}`,
    deeperMm && `${fixed(Math.abs(deeperMm), 1)} mm too ${deeperMm > 0 ? 'deep' : 'shallow'}`,
  ];
  return parts.filter(Boolean).join(', ');
}

function needleTable(plan: TemplatePlan, anatomy: Anatomy): Markup {
  const { needles, settings, template } = plan;
  const violations = findViolations(plan, anatomy);
  const broken = (needle: Needle | null): Markup[] =>
    violations
      .filter(violation => violation.needle === needle)
      .map(({ message }) => markup`<div class="broken">⚠ ${message}</div>`);
  const [first = 0, last = 0] = extent(needles.flatMap(needle => needle.planes));
  const stretch: Stretch = [
    first * template.seedPitchMm - SEED_LENGTH_MM / 2,
    last * template.seedPitchMm + SEED_LENGTH_MM / 2,
  ];
  const rows = needles.map(needle => {
    const retraction = retractionMm(template, needle);
    const notes = [
      needle.strengthU !== settings.strengthU && `seeds of ${needle.strengthU} U`,
      needle.implanted ? 'implanted' : needle.locked && 'locked',
      describeOffset(needle),
    ].filter(Boolean);
    return [
      needle.number,
      ...holeCells(template, needle),
      markup`<b>${fixed(retraction, 1).replace('-', '−')}</b>`,
      needle.planes.length,
      [
        loadPicture(loadOf(template, needle), retraction - SEED_LENGTH_MM / 2, stretch),
        notes.length > 0 && markup`<div class="small">${notes.join('; ')}</div>`,
        broken(needle),
      ],
      CHECK_BOX,
      CHECK_BOX,
    ];
  });
  const scale = markup`Tip first; mm from the base plane${ruler(stretch)}`;
  const sheet = table(
    ['No.', 'Hole', "Patient's side", 'Retraction (mm)', 'Seeds', scale, 'Checked', 'Placed'],
    rows,
    'sheet'
  );
  return markup`${broken(null)}${sheet}`;
}

export function loadingSheet(plan: TemplatePlan, anatomy: Anatomy): Markup {
  const { needles, settings, template } = plan;
  const guess = describeGuess(settings);
  const seeds = sum(needles, needle => needle.planes.length);
  const spacers = describeSpacers(needles.flatMap(needle => loadOf(template, needle)));
  return markup`${needleTable(plan, anatomy)}
<p><b>${countOf(needles.length, 'needle')}, ${countOf(seeds, 'seed')}, ${spacers}.</b> Filled: a seed of ${settings.strengthU} U, ${SEED_LENGTH_MM} mm long. Open: a spacer, with its length. ${RETRACTION_CONVENTION}${needles.some(needle => needle.planes[0] < 0) && markup` <b>A negative one lies beyond the base plane.</b>`}</p>
<div class="keep"><p>Seeds received ${BLANK} implanted ${BLANK} assayed ${BLANK} left over ${BLANK}</p>${signatures('Loaded by', 'Checked by', 'Implanted by')}</div>
<div class="two large-map keep"><div><h2>Template map</h2>${templateMap(plan, anatomy)}</div>
<div><h2>Template position</h2>${table(
    [],
    [
      ['Midline', `x = ${fixed(template.middleXMm, 1)} mm`],
      [`Row ${template.rowLabels[0]}`, `y = ${fixed(template.firstRowYMm, 1)} mm`],
      ['Base plane', `z = ${fixed(template.basePlaneZMm, 1)} mm`],
      [
        'Holes',
        `${template.columnLabels.length} × ${template.rowLabels.length}, ${template.spacingMm} mm apart`,
      ],
    ],
    'facts'
  )}
<p>${guess && markup`<b>${guess}</b> `}Seen from the feet, with the patient's right on the left and the contours at mid-gland. Numbers are needles; × is a blocked hole; small letters are underlined.</p></div></div>`;
}
