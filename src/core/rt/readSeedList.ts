import { mode } from 'd3-array';
import type { Anatomy } from '../anatomy';
import { clamp, countOf, InputError, LIMITS, readCsv, significant, type CsvRow } from '../base';
import { ISOTOPES } from '../dose';
import type { Vec3 } from '../geometry';
import type { FoundPlan, PlacedSeed } from '../implant';
import { applyChanges, fieldAt, seedModelOf, type Settings } from '../settings';
import { explainMisplacement, FAR_MM, measureOutsideMm } from './misplacedSeeds';
import { readPlanHeader } from './planHeader';
import type { OpenedPlan } from './readRtPlan';

const POSITION = ['x_mm', 'y_mm', 'z_mm'] as const;
const STRENGTHS = ['strength_U', 'strength_mCi', 'strength'] as const;
const LAYOUT = {
  what: 'seed list',
  required: POSITION,
  optional: [...STRENGTHS, 'needle', 'hole', 'retraction_mm'],
} as const;
const LISTED_ROWS = 5;

type Row = CsvRow<(typeof POSITION)[number] | (typeof LAYOUT.optional)[number]>;
type StrengthColumn = (typeof STRENGTHS)[number];

function readPosition(row: Row): Vec3 {
  const positionMm = POSITION.map(column => row.number(column)) as Vec3;
  if (positionMm.some(mm => Math.abs(mm) >= LIMITS.coordinateMm))
    throw row.error('that is no place in a patient. Give coordinates in mm.');
  return positionMm;
}

function readStrengthU(row: Row, column: StrengthColumn, settings: Settings): number {
  const { unitsPerMci } = ISOTOPES[seedModelOf(settings).isotope];
  const strengthU = row.number(column) * (column === 'strength_mCi' ? unitsPerMci : 1);
  const { max = Infinity } = fieldAt('strengthU') ?? {};
  if (strengthU <= 0 || strengthU > max)
    throw row.error(
      `${column} is ${row.text(column)}, but a seed's strength is above 0 and at most ${max} U.`
    );
  return strengthU;
}

/** Whole numbers from 1 are kept. Any other names, such as "B2" or numbers from 0, are numbered in order. */
function readNeedles(rows: Row[]): (number | null)[] {
  const names = rows.map(row => row.text('needle'));
  if (!names.some(Boolean)) return rows.map(() => null);
  const unnamed = rows.find(row => !row.text('needle'));
  if (unnamed) throw unnamed.error('needle is empty. Give every seed a needle, or none.');
  if (names.every(name => /^[1-9]\d{0,3}$/.test(name))) return names.map(Number);
  const distinct = [...new Set(names)];
  return names.map(name => distinct.indexOf(name) + 1);
}

function strayWarnings(rows: Row[], seeds: PlacedSeed[], anatomy: Anatomy): string[] {
  const strays = rows.filter((_, i) => measureOutsideMm(anatomy, seeds[i].positionMm) > FAR_MM);
  if (!strays.length) return [];
  const numbers = strays.slice(0, LISTED_ROWS).map(row => row.rowNumber);
  const where = `row${strays.length > 1 ? 's' : ''} ${numbers.join(', ')}${strays.length > LISTED_ROWS ? ' and more' : ''}`;
  return [
    `The seed list has ${countOf(strays.length, 'seed')} more than ${FAR_MM} mm outside the gland, in ${where}. Check for a typing error. Every seed was counted in the dose.`,
  ];
}

/** Opens a CSV of seeds on these structures. `base` fills in what it does not say. */
export function readSeedList(
  file: Uint8Array | string,
  anatomy: Anatomy,
  base: Settings
): OpenedPlan & { plan: FoundPlan } {
  const rows: Row[] = readCsv(file, LAYOUT);
  if (!rows.length) throw new InputError('The seed list has a header but no seeds.');
  if (rows.length > LIMITS.seeds)
    throw new InputError(
      `The seed list has ${rows.length} seeds, and the limit is ${LIMITS.seeds}.`
    );
  const strengthColumn = STRENGTHS.find(column => rows.some(row => row.text(column)));
  const needles = readNeedles(rows);
  const seeds = rows.map((row, i): PlacedSeed => ({
    positionMm: readPosition(row),
    axis: anatomy.frame.z,
    strengthU: strengthColumn ? readStrengthU(row, strengthColumn, base) : base.strengthU,
    needle: needles[i],
    hole: /^[\w.+'-]{1,12}$/.test(row.text('hole')) ? row.text('hole') : null,
    retractionMm: row.text('retraction_mm') ? row.number('retraction_mm') : null,
  }));
  const misplacement = explainMisplacement(
    anatomy,
    seeds.map(seed => seed.positionMm)
  );
  if (misplacement) throw new InputError(misplacement);

  const { min = 0, max = Infinity } = fieldAt('strengthU') ?? {};
  const strengthU = clamp(
    mode(seeds, seed => seed.strengthU),
    min,
    max
  );
  const stated = strengthColumn ? { strengthU } : {};
  const assumptions = {
    source: `A seed list names no seed model, so ${seedModelOf(base).name} (${base.source}) is assumed. Choose the model that the seeds are meant to be.`,
    ...(!strengthColumn && {
      strengthU: `The seed list has no strength_U, so ${significant(strengthU, 4)} U is assumed. Give the strength that the seeds are meant to have.`,
    }),
  };
  const settings = applyChanges(base, { strengthU });
  return {
    header: {
      ...readPlanHeader(new Map()),
      label: 'Seed list',
      structureSetUid: anatomy.structureSetUid,
      frameOfReferenceUid: anatomy.frameOfReferenceUid,
    },
    plan: { kind: 'found', settings, seeds, structures: null, assumptions, original: stated },
    stated,
    hasOrientations: true,
    isSeedList: true,
    warnings: [
      strengthColumn === 'strength' &&
        'The column "strength" names no unit, so it was read as U. Call it strength_U or strength_mCi.',
      base.formalism === '2d' &&
        'A seed list gives no directions, so for 2D dose the seeds are taken to lie at right angles to the slices.',
      ...strayWarnings(rows, seeds, anatomy),
    ].filter(warning => warning !== false),
  };
}
