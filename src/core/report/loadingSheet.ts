import { extent, sum } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { countOf, fixed } from '../base';
import { SEED_LENGTH_MM } from '../dose';
import {
  describeGuess,
  findViolations,
  isUnderWay,
  leftOnTray,
  listNeedleChanges,
  loadOf,
  waitingNeedles,
  type NeedleChange,
  type PlanUnderWay,
  retractionMm,
  type Needle,
  type TemplatePlan,
} from '../implant';
import { loadPicture, ruler, type Stretch } from './loadPicture';
import { templateMap } from './maps';
import { describeSpacers, holeCells, signatures } from './formParts';
import {
  BLANK,
  bold,
  CHECK_BOX,
  columns,
  heading,
  keepTogether,
  paragraph,
  table,
  type Parts,
} from './parts';

export const RETRACTION_CONVENTION =
  "Retraction is from the base plane to the centre of the needle's deepest seed.";

export function describeOffset({ offsetMm: [left, posterior], deeperMm }: Needle): string {
  const parts = [
    left && `${fixed(Math.abs(left), 1)} mm ${left > 0 ? 'left' : 'right'}`,
    posterior && `${fixed(Math.abs(posterior), 1)} mm ${posterior > 0 ? 'posterior' : 'anterior'}`,
    deeperMm && `${fixed(Math.abs(deeperMm), 1)} mm too ${deeperMm > 0 ? 'deep' : 'shallow'}`,
  ];
  return parts.filter(Boolean).join(', ');
}

export function describeProgress(plan: PlanUnderWay): string {
  const { length } = plan.needles;
  return `${length - waitingNeedles(plan).length} of ${countOf(length, 'needle')} implanted`;
}

/** The needles that are loaded and not in the plan, or null if there are none. */
export function describeTray(plan: TemplatePlan): string | null {
  const needles = leftOnTray(plan).map(
    ({ number, planes }) => `needle ${number} (${countOf(planes.length, 'seed')})`
  );
  return needles.length ? `Left out, and still on the tray: ${needles.join(', ')}.` : null;
}

function implantStatus(plan: PlanUnderWay, changes: NeedleChange[]): Parts {
  const { replanCount } = plan.implant;
  const since = replanCount ? `in replan ${replanCount} or since` : 'since the implant started';
  const tray = describeTray(plan);
  return [
    paragraph(
      [
        bold(`Implant under way: ${describeProgress(plan)}.`),
        changes.length > 0 &&
          ` ${countOf(changes.length, 'needle')} changed ${since}, so do not use an earlier sheet.`,
      ],
      'boxed'
    ),
    changes.length > 0 &&
      table(
        ['No.', 'What changed'],
        changes.map(({ needle, instruction }) => [bold(needle), instruction]),
        'facts'
      ),
    tray && paragraph(tray),
  ];
}

function needleTable(plan: TemplatePlan, anatomy: Anatomy, changes: NeedleChange[]): Parts {
  const { needles, settings, template } = plan;
  const violations = findViolations(plan, anatomy);
  const broken = (needle: Needle | null): Parts =>
    violations
      .filter(violation => violation.needle === needle)
      .map(({ message }) => paragraph(`⚠ ${message}`, 'broken'));
  const [first = 0, last = 0] = extent(needles.flatMap(needle => needle.planes));
  const stretch: Stretch = [
    first * template.seedPitchMm - SEED_LENGTH_MM / 2,
    last * template.seedPitchMm + SEED_LENGTH_MM / 2,
  ];
  const rows = needles.map(needle => {
    const retraction = retractionMm(template, needle);
    const change = changes.find(each => each.needle === needle.number);
    const notes = [
      needle.strengthU !== settings.strengthU && `seeds of ${needle.strengthU} U`,
      needle.implanted ? 'implanted' : needle.locked && 'locked',
      describeOffset(needle),
    ].filter(Boolean);
    return [
      change
        ? [bold(needle.number), paragraph(bold(change.kind.toUpperCase()), 'small')]
        : needle.number,
      ...holeCells(template, needle),
      bold(fixed(retraction, 1).replace('-', '−')),
      needle.planes.length,
      [
        loadPicture(loadOf(template, needle), retraction - SEED_LENGTH_MM / 2, stretch),
        notes.length > 0 && paragraph(notes.join('; '), 'small'),
        broken(needle),
      ],
      CHECK_BOX,
      needle.implanted ? bold('in') : CHECK_BOX,
    ];
  });
  const scale = ['Tip first; mm from the base plane', ruler(stretch)];
  const sheet = table(
    ['No.', 'Hole', "Patient's side", 'Retraction (mm)', 'Seeds', scale, 'Checked', 'Placed'],
    rows,
    'sheet'
  );
  return [broken(null), sheet];
}

export function loadingSheet(plan: TemplatePlan, anatomy: Anatomy): Parts {
  const { needles, settings, template } = plan;
  const changes = isUnderWay(plan) ? listNeedleChanges(plan) : [];
  const guess = describeGuess(settings);
  const seeds = sum(needles, needle => needle.planes.length);
  const spacers = describeSpacers(needles.flatMap(needle => loadOf(template, needle)));
  const position = [
    ['Midline', `x = ${fixed(template.middleXMm, 1)} mm`],
    [`Row ${template.rowLabels[0]}`, `y = ${fixed(template.firstRowYMm, 1)} mm`],
    ['Base plane', `z = ${fixed(template.basePlaneZMm, 1)} mm`],
    [
      'Holes',
      `${template.columnLabels.length} × ${template.rowLabels.length}, ${template.spacingMm} mm apart`,
    ],
  ];
  return [
    isUnderWay(plan) && implantStatus(plan, changes),
    needleTable(plan, anatomy, changes),
    paragraph([
      bold(`${countOf(needles.length, 'needle')}, ${countOf(seeds, 'seed')}, ${spacers}.`),
      ` Filled: a seed of ${settings.strengthU} U, ${SEED_LENGTH_MM} mm long. Open: a spacer, with its length. ${RETRACTION_CONVENTION}`,
      needles.some(needle => needle.planes[0] < 0) &&
        bold(' A negative one lies beyond the base plane.'),
    ]),
    keepTogether(
      paragraph(
        ['Seeds received ', ' implanted ', ' assayed ', ' left over '].map(what => [what, BLANK])
      ),
      signatures('Loaded by', 'Checked by', 'Implanted by')
    ),
    keepTogether(
      columns(
        [heading('Template map'), templateMap(plan, anatomy)],
        [
          heading('Template position'),
          table([], position, 'facts'),
          paragraph([
            guess && bold(`${guess} `),
            "Seen from the feet, with the patient's right on the left and the contours at mid-gland. Numbers are needles; × is a blocked hole; small letters are underlined.",
          ]),
        ],
        'large-map'
      )
    ),
  ];
}
