import { ROLE_LABELS, structureIn, ROLES } from '../anatomy';
import { fixed, PRODUCT_NAME, VERSION } from '../base';
import { describeApproval } from '../case';
import type { PlanHeader } from '../rt';
import { dicomDateTime, displayDateTime, displayName, type Study } from '../dicom';
import { ISOTOPES, type Formalism } from '../dose';
import { formatShare, formatIndex } from '../evaluate';
import { afterImplant, isReproducible, onTemplate, type Plan } from '../implant';
import { FIELDS, resolveSettings, seedModelOf, valueAt, type Settings } from '../settings';
import type { Backdrop } from './backdrops';
import { describeStructures } from './describeStructures';
import { renderHtml } from './html';
import { describeGlandSize, describeTotalActivity } from './implantFigures';
import { loadingSheet } from './loadingSheet';
import { planeMaps } from './maps';
import { orderSheet } from './orderSheet';
import { ON_PAPER } from './palette';
import {
  BLANK,
  bold,
  columns,
  drawing,
  flatten,
  heading,
  keepTogether,
  onNewPage,
  paragraph,
  reminder,
  table,
  type Part,
  type Parts,
  type ReportDocument,
} from './parts';
import { convergenceChart, dvhFigure } from './planCharts';
import {
  displacedCoverage,
  describeCounts,
  describeDifferences,
  describeDisplacement,
  describeStrengths,
  describeStructureSet,
  describeVerdict,
  displacementRows,
  notesOf,
  verdictOf,
  type PlanResult,
} from './result';
import { postImplantSection } from './postImplantSection';
import { seedList } from './seedList';

export const FORMALISM_NAMES: Record<Formalism, string> = {
  '1d-line': '1D, line geometry',
  '1d-point': '1D, point geometry',
  '2d': '2D',
};

/** What tells one version of a patient's plan from another. */
export function describeVersion(header: PlanHeader | null): string {
  const made = header ? displayDateTime(header.date, header.time) : 'Not stored';
  return [made, describeApproval(header)].filter(Boolean).join(', ');
}

function facts(result: PlanResult, study: Study, header: PlanHeader | null, printed: string): Part {
  const { plan, anatomy } = result;
  const { settings } = plan;
  const model = seedModelOf(settings);
  const statedDay =
    plan.kind === 'found' &&
    !plan.detection?.isOurs &&
    displayDateTime(header?.strengthAt?.date ?? '');
  const { implantDate } = settings.order;
  const strengthDay = statedDay
    ? `on ${statedDay}, taken as the day of the implant`
    : `on the day of the implant${implantDate ? `, ${implantDate}` : ''}`;
  const patient = [
    ['Patient', bold(displayName(study.PatientName))],
    ['Patient ID', study.PatientID],
    ['Born', displayDateTime(study.PatientBirthDate) || '–'],
    ['Study', `${displayDateTime(study.StudyDate)} ${study.StudyDescription}`],
    ['Structure set', describeStructureSet(result)],
    ...describeStructures(anatomy, settings),
    ...ROLES.filter(role => !structureIn(anatomy, role)).map(role => [ROLE_LABELS[role], 'none']),
    describeGlandSize(anatomy),
  ];
  const source = [
    ['Source', `${model.isotope}, ${model.name}`],
    [
      'Strength',
      `${describeStrengths(plan, strengthU => `${strengthU} U (${fixed(strengthU / ISOTOPES[model.isotope].unitsPerMci, 3)} mCi)`)} ${strengthDay}`,
    ],
    ['Prescription', `${settings.prescriptionGy} Gy`],
    ['Dose', `TG-43, ${FORMALISM_NAMES[settings.formalism]}`],
    ['Implant', describeCounts(plan)],
    ['Total activity', describeTotalActivity(plan)],
    ['Plan', `${header ? `"${header.name || header.label}", ` : ''}${describeVersion(header)}`],
    ['Printed', printed],
  ];
  return columns(table([], patient, 'facts'), table([], source, 'facts'));
}

function doseSection({ plan, anatomy, evaluation, displacement, comparison }: PlanResult): Part {
  const indices = evaluation.indices.map(index => [
    index.label,
    formatIndex(index, index.value),
    formatShare(index, index.value, plan.settings.prescriptionGy),
    index.goal,
    index.met === false ? bold(verdictOf(index)) : verdictOf(index),
  ]);
  if (displacement && !afterImplant(plan))
    indices.splice(1, 0, [...displacedCoverage(displacement), '', '', '']);
  const dvh = dvhFigure({
    anatomy,
    dvhs: evaluation.dvhs,
    prescriptionGy: plan.settings.prescriptionGy,
    other: comparison?.dvhs,
    displacement: afterImplant(plan) ? null : displacement,
    palette: ON_PAPER,
    size: { width: 340, height: 250 },
  });
  const displaced = !afterImplant(plan) &&
    displacement && [
      heading('If needles are displaced'),
      table(['Index', 'Mean', '5th–95th percentile'], displacementRows(displacement), 'figures'),
      paragraph(
        `${describeDisplacement(displacement, plan)} The same percentiles are shaded on the DVH.`,
        'small'
      ),
    ];
  return columns(
    [
      heading('Indices and goals'),
      table(['Index', 'Value', 'Of Rx', 'Goal', ''], indices, 'figures'),
    ],
    [
      heading('Dose-volume histogram'),
      dvh,
      comparison &&
        paragraph(`Dashed: the stored RT Dose. ${describeDifferences(comparison)}`, 'small'),
      displaced,
    ],
    'wide-left'
  );
}

function reproduction(plan: Plan, header: PlanHeader | null): Part {
  const { settings } = plan;
  const run = onTemplate(plan)?.run;
  const model = seedModelOf(settings);
  const usesPaper = settings.search.objective === 'paper' || settings.rules.paperHoles;
  const unused = plan.kind === 'template' ? [] : ['search', 'rules', 'template'];
  if (plan.kind === 'found' || !usesPaper) unused.push('paper');
  // Not `changesFromPreset`: a reader wants also what a boost changed.
  const preset = resolveSettings({ preset: settings.preset });
  const show = (from: Settings, path: string): string =>
    JSON.stringify(path === 'customSource' ? (from.customSource?.id ?? null) : valueAt(from, path));
  const changed = FIELDS.filter(
    ({ path }) =>
      ![...unused, 'order'].includes(path.split('.')[0]) &&
      show(settings, path) !== show(preset, path)
  ).map(({ path, label }) => [label, path, bold(show(settings, path)), show(preset, path)]);
  const how = afterImplant(plan)
    ? 'The seeds are as they lie in the patient, and its RT Plan holds them.'
    : isReproducible(plan)
      ? 'Optimizing the same structures with these settings gives this plan again.'
      : 'These settings alone do not give this plan: it was edited, stopped early, planned around locked needles, changed since, or made by another version or system. Its RT Plan holds the seeds.';
  const size = { width: 340, height: 140 };
  return keepTogether(
    columns(
      [
        heading('Reproducing this plan'),
        paragraph(
          `${PRODUCT_NAME} ${VERSION}, preset ${settings.preset}, random seed ${settings.randomSeed}. ${how}`
        ),
        header && paragraph(`RT Plan ${header.sopInstanceUid}`, 'small'),
        paragraph(
          `Seed data: ${model.provenance.publication}. ${model.provenance.caveats.join(' ')}`,
          'small'
        ),
      ],
      run && [
        heading('Convergence'),
        drawing(convergenceChart(run.convergence, ON_PAPER.parts.rectum, size)),
      ]
    ),
    heading('Settings that differ from the preset'),
    changed.length
      ? table(['Setting', 'Key', 'Here', `In ${settings.preset}`], changed, 'changes')
      : paragraph('None.')
  );
}

/** Longer warnings would push the indices off the first page, so they follow them. */
const FIRST_PAGE_WARNING_CHARACTERS = 900;

function firstPage(result: PlanResult): Parts {
  const { warnings } = result;
  const listed: Parts = warnings.length > 0 && [
    heading('Warnings'),
    { kind: 'warnings', items: warnings },
  ];
  const fits = warnings.join('').length <= FIRST_PAGE_WARNING_CHARACTERS;
  return [
    paragraph(describeVerdict(result), 'verdict'),
    fits ? listed : paragraph(bold('⚠ There are warnings. Read them below the indices.'), 'boxed'),
    doseSection(result),
    !fits && listed,
    notesOf(result).map(note => paragraph(note, 'small')),
  ];
}

/** All that the report says. `header` is that of the stored RT Plan, if this is exactly that plan. */
export function composeReport(
  result: PlanResult,
  study: Study,
  header: PlanHeader | null,
  backdrops: (Backdrop | null)[] = []
): ReportDocument {
  const { plan, anatomy, postImplant } = result;
  const model = seedModelOf(plan.settings);
  const now = dicomDateTime(new Date());
  const printed = displayDateTime(now.date, now.time);
  const who = `${displayName(study.PatientName)} (${study.PatientID})`;
  const named = header ? `"${header.name || header.label}", ` : '';
  const state = `${named}${describeVersion(header)}. ${describeVerdict(result)}.`;
  const sheet = (title: string, ...parts: Parts[]): Part =>
    onNewPage(heading(title), reminder(paragraph(bold(`${who}. ${state}`))), parts);
  const source = `${model.isotope}, ${model.name}, ${plan.settings.prescriptionGy} Gy.`;
  return {
    title: postImplant ? 'Post-implant dosimetry' : 'Seed implant plan',
    runningHead: [`${who}.`, `${state} Status as of ${printed}.`],
    parts: flatten([
      facts(result, study, header, printed),
      firstPage(result),
      sheet('Seed planes', planeMaps(plan, anatomy, backdrops)),
      postImplant && sheet('The implant', postImplantSection(postImplant, result)),
      plan.kind === 'template' && [
        sheet(
          'Needle loading',
          paragraph([`${source} Implant date: `, plan.settings.order.implantDate ?? BLANK]),
          loadingSheet(plan, anatomy)
        ),
        sheet('Seed order', orderSheet(plan)),
      ],
      sheet('Seed list', seedList(plan)),
      reproduction(plan, header),
    ]),
  };
}

/** The report as one HTML file. */
export function planReport(result: PlanResult, study: Study, header: PlanHeader | null): string {
  return renderHtml(composeReport(result, study, header));
}
