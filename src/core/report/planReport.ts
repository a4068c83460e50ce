import { sum } from 'd3-array';
import { ROLE_LABELS, structureIn, ROLES } from '../anatomy';
import { fixed, PRODUCT_NAME, VERSION } from '../base';
import type { PlanHeader } from '../rt';
import { dicomDateTime, displayDateTime, displayName, type Study } from '../dicom';
import { ISOTOPES, type Formalism } from '../dose';
import { formatShare, formatIndex } from '../evaluate';
import { afterImplant, isReproducible, onTemplate, seedsOf, type Plan } from '../implant';
import { FIELDS, resolveSettings, seedModelOf, valueAt, type Settings } from '../settings';
import { describeStructures } from './describeStructures';
import { loadingSheet } from './loadingSheet';
import { planeMaps } from './maps';
import { markup, table, type Content, type Markup } from './markup';
import { orderSheet } from './orderSheet';
import { page } from './page';
import { BLANK } from './formParts';
import { ON_PAPER } from './palette';
import { convergenceChart, dvhChart } from './planCharts';
import {
  displacedCoverage,
  describeCounts,
  describeDifferences,
  describeDisplacement,
  describeStrengths,
  describeVerdict,
  displacementRows,
  notesOf,
  verdictOf,
  type PlanResult,
} from './result';
import { postImplantSection } from './postImplantSection';
import { describeApproval } from './approvalStatus';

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

function facts({ plan, anatomy }: PlanResult, study: Study, header: PlanHeader | null): Markup {
  const { settings } = plan;
  const model = seedModelOf(settings);
  const seeds = seedsOf(plan);
  const now = dicomDateTime(new Date());
  const statedDay =
    plan.kind === 'found' &&
    !plan.detection?.isOurs &&
    displayDateTime(header?.strengthAt?.date ?? '');
  const { implantDate } = settings.order;
  const strengthDay = statedDay
    ? `on ${statedDay}, taken as the day of the implant`
    : `on the day of the implant${implantDate ? `, ${implantDate}` : ''}`;
  const patient = [
    ['Patient', markup`<b>${displayName(study.PatientName)}</b>`],
    ['Patient ID', study.PatientID],
    ['Born', displayDateTime(study.PatientBirthDate) || '–'],
    ['Study', `${displayDateTime(study.StudyDate)} ${study.StudyDescription}`],
    ...describeStructures(anatomy, settings),
    ...ROLES.filter(role => !structureIn(anatomy, role)).map(role => [ROLE_LABELS[role], 'none']),
  ];
  const source = [
    ['Source', `${model.isotope}, ${model.name}`],
    [
      'Strength',
      `${describeStrengths(plan, strengthU => `${strengthU} U (${fixed(strengthU / ISOTOPES[model.isotope].unitsPerMci, 3)} mCi)`)} ${strengthDay}`,
    ],
    ['Prescription', `${settings.prescriptionGy} Gy`],
    ['Dose', `TG-43, ${FORMALISM_NAMES[settings.formalism]}`],
    [
      'Implant',
      `${describeCounts(plan)}, ${fixed(
        sum(seeds, seed => seed.strengthU),
        2
      )} U in all`,
    ],
    ['Plan', `${header ? `"${header.name || header.label}", ` : ''}${describeVersion(header)}`],
    ['Printed', displayDateTime(now.date, now.time)],
  ];
  return markup`<div class="two">${table([], patient, 'facts')}${table([], source, 'facts')}</div>`;
}

function doseSection({ plan, anatomy, evaluation, displacement, comparison }: PlanResult): Markup {
  const indices = evaluation.indices.map(index => [
    index.label,
    formatIndex(index, index.value),
    formatShare(index, index.value, plan.settings.prescriptionGy),
    index.goal,
    index.met === false ? markup`<b>${verdictOf(index)}</b>` : verdictOf(index),
  ]);
  if (displacement && !afterImplant(plan))
    indices.splice(1, 0, [...displacedCoverage(displacement), '', '', '']);
  const dvh = dvhChart({
    anatomy,
    dvhs: evaluation.dvhs,
    prescriptionGy: plan.settings.prescriptionGy,
    other: comparison?.dvhs,
    displacement: afterImplant(plan) ? null : displacement,
    palette: ON_PAPER,
    size: { width: 340, height: 250 },
  });
  const displaced =
    !afterImplant(plan) &&
    displacement &&
    markup`<h2>If needles are displaced</h2>${table(['Index', 'Mean', '5th–95th percentile'], displacementRows(displacement), 'figures')}<p class="small">${describeDisplacement(displacement, plan)} The same percentiles are shaded on the DVH.</p>`;
  return markup`<div class="two wide-left"><div><h2>Indices and goals</h2>${table(['Index', 'Value', 'Of Rx', 'Goal', ''], indices, 'figures')}</div>
<div><h2>Dose-volume histogram</h2>${dvh}${comparison && markup`<p class="small">Dashed: the stored RT Dose. ${describeDifferences(comparison)}</p>`}${displaced}</div></div>`;
}

function reproduction(plan: Plan, header: PlanHeader | null): Content {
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
  ).map(({ path, label }) => [
    label,
    path,
    markup`<b>${show(settings, path)}</b>`,
    show(preset, path),
  ]);
  const how = afterImplant(plan)
    ? 'The seeds are as they lie in the patient, and its RT Plan holds them.'
    : isReproducible(plan)
      ? 'Optimizing the same structures with these settings gives this plan again.'
      : 'These settings alone do not give this plan: it was edited, stopped early, planned around locked needles, changed since, or made by another version or system. Its RT Plan holds the seeds.';
  return markup`<section class="keep"><div class="two"><div><h2>Reproducing this plan</h2>
<p>${PRODUCT_NAME} ${VERSION}, preset ${settings.preset}, random seed ${settings.randomSeed}. ${how}</p>
${header && markup`<p class="small">RT Plan ${header.sopInstanceUid}</p>`}
<p class="small">Seed data: ${model.provenance.publication}. ${model.provenance.caveats.join(' ')}</p></div>
<div>${run && markup`<h2>Convergence</h2>${convergenceChart(run.convergence, ON_PAPER.parts.rectum, { width: 340, height: 140 })}`}</div></div>
<h2>Settings that differ from the preset</h2>${changed.length ? table(['Setting', 'Key', 'Here', `In ${settings.preset}`], changed, 'changes') : markup`<p>None.</p>`}</section>`;
}

/** `header` is that of the stored RT Plan, if this is exactly that plan. */
export function planReport(result: PlanResult, study: Study, header: PlanHeader | null): string {
  const { plan, anatomy, warnings } = result;
  const model = seedModelOf(plan.settings);
  const who = `${displayName(study.PatientName)} (${study.PatientID})`;
  const named = header ? `"${header.name || header.label}", ` : '';
  const state = `${named}${describeVersion(header)}. ${describeVerdict(result)}.`;
  const body = [
    facts(result, study, header),
    markup`<p class="verdict">${describeVerdict(result)}</p>`,
    warnings.length > 0 &&
      markup`<h2>Warnings</h2><ul class="warnings">${warnings.map(warning => markup`<li>${warning}</li>`)}</ul>`,
    notesOf(result).map(note => markup`<p class="small">${note}</p>`),
    doseSection(result),
    result.postImplant && postImplantSection(result.postImplant, result, who),
    plan.kind === 'template' &&
      markup`<section class="new-page"><h2>Needle loading: ${who}</h2><p><b>${state}</b></p><p>${model.isotope}, ${model.name}, ${plan.settings.prescriptionGy} Gy. Implant date: ${plan.settings.order.implantDate ?? BLANK}</p>${loadingSheet(plan, anatomy)}</section>`,
    plan.kind === 'template' &&
      markup`<section class="new-page"><h2>Seed order: ${who}</h2><p><b>${state}</b></p>${orderSheet(plan)}</section>`,
    markup`<section class="new-page"><h2>Seed planes: ${who}</h2><p><b>${state}</b></p>${planeMaps(plan, anatomy)}</section>`,
    reproduction(plan, header),
  ];
  const title = result.postImplant ? 'Post-implant dosimetry' : 'Seed implant plan';
  return page(title, body, `${who}. ${state}`);
}
