import { max, sum } from 'd3-array';
import { countOf, fixed } from '../base';
import { ISOTOPES } from '../dose';
import { decayOf, loadKindsOf, type LoadKind, type TemplatePlan } from '../implant';
import { seedModelOf, type Settings } from '../settings';
import { lengthOfLoad, loadPicture, ruler, type Stretch } from './loadPicture';
import { describeSpacers, signatures } from './formParts';
import {
  BLANK,
  bold,
  CHECK_BOX,
  heading,
  keepTogether,
  paragraph,
  table,
  type Parts,
} from './parts';

/** Further apart than this, one of the dates may be a slip of the month or year. */
const USUAL_DAYS_APART = 28;

/** The decay between the order's two dates in words, or what is missing to work it out. */
export function describeDecay(settings: Settings): string {
  const decay = decayOf(settings);
  if (!decay) return 'Set both dates to have the strength on the reference date.';
  const { days, factor } = decay;
  if (!days) return 'The reference date is the day of the implant.';
  const apart = `${countOf(Math.abs(days), 'day')} ${days > 0 ? 'before' : 'after'} the implant`;
  const caution = days < 0 || days > USUAL_DAYS_APART ? ' That is unusual: check both dates.' : '';
  return `The reference date is ${apart}, so the strength then is ${fixed(factor, 4)} times the planned one (half-life ${seedModelOf(settings).halfLifeDays} days).${caution}`;
}

function strengthTable(settings: Settings, strengthsU: number[], totalU: number): Parts {
  const { unitsPerMci } = ISOTOPES[seedModelOf(settings).isotope];
  const row = (name: string, date: string | null, factor?: number): Parts[] => [
    name,
    date ? bold(date) : BLANK,
    ...[...strengthsU, totalU].map((strengthU, i) => {
      if (!factor) return BLANK;
      const decimals = i < strengthsU.length ? 3 : 1;
      const text = `${fixed(factor * strengthU, decimals)} U = ${fixed((factor * strengthU) / unitsPerMci, decimals)} mCi`;
      return i < strengthsU.length ? bold(text) : text;
    }),
  ];
  const { referenceDate, implantDate } = settings.order;
  return [
    table(
      ['', 'Year-month-day', ...strengthsU.map(() => 'Each seed'), 'The whole order'],
      [
        row('Reference date', referenceDate, decayOf(settings)?.factor),
        row('Implant date', implantDate, 1),
      ],
      'sheet'
    ),
    paragraph(
      `${describeDecay(settings)} Order by the air-kerma strength in U. mCi is apparent activity, at ${unitsPerMci} U per mCi.`
    ),
  ];
}

function describeKind({ seedCount, stepsMm, isPlain }: LoadKind): string {
  if (seedCount === 1) return '1 seed';
  return `${seedCount} seeds, ${isPlain ? `${stepsMm[0]} mm pitch` : `special: ${stepsMm.join(', ')} mm`}`;
}

function kindsTable(kinds: LoadKind[], isMixed: boolean): Parts {
  const stretch: Stretch = [0, max(kinds, kind => lengthOfLoad(kind.load)) ?? 0];
  const rows = kinds.map(kind => [
    bold(`${kind.needleNumbers.length} ×`),
    paragraph([describeKind(kind), isMixed && `, ${kind.strengthU} U`], 'wraps'),
    loadPicture(kind.load, 0, stretch),
    kind.seedCount * kind.needleNumbers.length,
    kind.needleNumbers.join(', '),
    CHECK_BOX,
  ]);
  return table(
    [
      'Needles',
      'Kind of load',
      ['Tip first, in mm', ruler(stretch)],
      'Seeds',
      'Needle numbers',
      'Received',
    ],
    rows,
    'sheet'
  );
}

export function orderSheet(plan: TemplatePlan): Parts {
  const { settings, needles } = plan;
  const { spareSeeds, assaySeeds } = settings.order;
  const { isotope, name, availability } = seedModelOf(settings);
  const kinds = loadKindsOf(plan);
  const strengthsU = [...new Set([settings.strengthU, ...kinds.map(kind => kind.strengthU)])];
  const loaded = sum(needles, needle => needle.planes.length);
  const totalU =
    sum(needles, needle => needle.planes.length * needle.strengthU) +
    (spareSeeds + assaySeeds) * settings.strengthU;
  const parts = kinds.flatMap(kind => kind.needleNumbers.flatMap(() => kind.load));
  const loose = strengthsU.length > 1 ? `loose, ${settings.strengthU} U` : 'loose';
  const totals = [
    [`In ${countOf(needles.length, 'needle')}, with ${describeSpacers(parts)}`, loaded],
    [`Spare, ${loose}`, spareSeeds],
    [`For assay, ${loose}`, assaySeeds],
    [bold('To order'), bold(loaded + spareSeeds + assaySeeds)],
  ];
  return [
    availability &&
      paragraph(
        [bold(availability), ' Plan with the model that you will order: their doses differ.'],
        'boxed'
      ),
    heading(`Strength of ${isotope}, ${name}`, 3),
    strengthTable(settings, strengthsU, totalU),
    heading(
      `Needles, ${settings.rules.strandPitchMm ? 'with stranded seeds' : 'with loose seeds and spacers'}`,
      3
    ),
    kindsTable(kinds, strengthsU.length > 1),
    paragraph(
      "Filled: a seed. Open: a spacer, with its length. A special load lists the distances between its seeds' centres.",
      'small'
    ),
    keepTogether(heading('Seeds', 3), table([], totals, 'totals')),
    signatures('Ordered by', 'Checked by', 'Received by'),
  ];
}
