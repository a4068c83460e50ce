import { greatest, groups, pairs } from 'd3-array';
import { countOf, InputError, LIMITS } from '../base';
import { meanLifeHours } from '../dose';
import { cross, distance, magnitude, normalize, subtract, type Vec3 } from '../geometry';
import type { PlacedSeed } from '../implant';
import { itemsOf, numberOf, numbersOf, SOP_CLASS, textOf, type Dataset } from '../dicom';
import { isCoordinate } from './readStructureSet';

export interface PlanSeeds {
  seeds: PlacedSeed[];
  /** The items of SourceSequence that the seeds use. */
  sources: Dataset[];
  hasOrientations: boolean;
  warnings: string[];
}

const MAX_STRENGTH_U = 10;
/** Even after an implant, a needle's seeds stay this near to one line. */
const MAX_OFF_NEEDLE_MM = 10;
const ONLY_SEEDS = 'Seed Plan checks only permanent seed implants.';

/** Throws, naming the kind of plan, unless it can be a permanent implant. */
export function declineOtherPlans(dataset: Dataset): void {
  const label = textOf(dataset, 'RTPlanLabel');
  const type = textOf(dataset, 'BrachyTreatmentType');
  if (
    textOf(dataset, 'SOPClassUID') === SOP_CLASS.rtIonPlan ||
    itemsOf(dataset, 'BeamSequence').length
  )
    throw new InputError(`"${label}" is an external-beam plan. ${ONLY_SEEDS}`);
  if (['HDR', 'PDR', 'MDR'].includes(type))
    throw new InputError(
      `"${label}" is ${type === 'PDR' ? 'a' : 'an'} ${type} brachytherapy plan. ${ONLY_SEEDS}`
    );
}

/**
 * Throws for a temporary implant, and tells whether a channel is certainly permanent. Systems give
 * a permanent seed's time as its mean life in seconds, hours or days, or not at all.
 */
function isSurelyPermanent(dataset: Dataset, channel: Dataset, source: Dataset): boolean {
  if (textOf(dataset, 'BrachyTreatmentTechnique') === 'PERMANENT') return true;
  const time = numberOf(channel, 'ChannelTotalTime');
  const halfLifeDays = numberOf(source, 'SourceIsotopeHalfLife');
  if (!time || !halfLifeDays) return false;
  const meanLives = time / meanLifeHours({ halfLifeDays });
  if (meanLives > 0.97 * 3600) return true;
  if ([1, 1 / 24].some(perHour => Math.abs(meanLives / perHour - 1) < 0.005)) return false;
  throw new InputError(
    `This is a temporary implant: its sources stay for ${time} s, not for their mean life. ${ONLY_SEEDS}`
  );
}

function positionOf(point: Dataset): Vec3 {
  const position = numbersOf(point, 'ControlPoint3DPosition');
  if (position.length !== 3 || !position.every(isCoordinate))
    throw new InputError(
      'A seed in the plan has no valid ControlPoint3DPosition, so its dose cannot be placed. Export the plan with seed positions.'
    );
  return position as Vec3;
}

/** The control points at which a seed rests: those where the time weight rises. */
function restingPoints(channel: Dataset): { points: Dataset[]; moves: boolean } {
  const all = itemsOf(channel, 'BrachyControlPointSequence');
  const weight = (point: Dataset): number => numberOf(point, 'CumulativeTimeWeight') ?? 0;
  const placed = (point: Dataset): boolean => numbersOf(point, 'ControlPoint3DPosition').length > 0;
  const apart = (a: Dataset, b: Dataset): boolean => distance(positionOf(a), positionOf(b)) > 0.01;
  const rising = pairs(all).filter(([from, to]) => weight(to) > weight(from));
  const resting = rising.length
    ? rising.map(([from, to]) => (placed(to) ? to : from))
    : all.filter((point, i) => i === 0 || placed(point));
  return {
    points: resting.filter((point, i) => i === 0 || apart(point, resting[i - 1])),
    moves: rising.some(([from, to]) => placed(from) && placed(to) && apart(from, to)),
  };
}

function liesOnOneLine(points: Vec3[]): boolean {
  const furthestFrom = (from: Vec3): Vec3 => greatest(points, to => distance(from, to)) ?? from;
  const start = furthestFrom(points[0]);
  const along = subtract(furthestFrom(start), start);
  return points.every(
    point => magnitude(cross(subtract(point, start), along)) <= MAX_OFF_NEEDLE_MM * magnitude(along)
  );
}

/** The standard does not make an applicator's number that of a needle, so the seeds must bear it out. */
function withPlausibleNeedles(seeds: PlacedSeed[]): PlacedSeed[] {
  const needles = groups(seeds, seed => seed.needle);
  const isPlausible =
    needles.length < seeds.length &&
    needles.every(([, members]) => liesOnOneLine(members.map(seed => seed.positionMm)));
  return isPlausible ? seeds : seeds.map(seed => ({ ...seed, needle: null }));
}

export function readSeeds(dataset: Dataset): PlanSeeds {
  const library = itemsOf(dataset, 'SourceSequence');
  const channels = itemsOf(dataset, 'ApplicationSetupSequence').flatMap(setup =>
    itemsOf(setup, 'ChannelSequence')
  );
  const result: Omit<PlanSeeds, 'warnings'> = { seeds: [], sources: [], hasOrientations: true };
  const timeOf = (channel: Dataset): number | null => numberOf(channel, 'ChannelTotalTime');
  const givesTimes = channels.some(timeOf);
  let [inactive, shared, moving, unsure] = [0, 0, 0, 0];
  for (const channel of channels) {
    const sourceNumber = numberOf(channel, 'ReferencedSourceNumber');
    const source =
      sourceNumber === null && library.length === 1
        ? library[0]
        : library.find(item => numberOf(item, 'SourceNumber') === sourceNumber);
    const strengthU = numberOf(source, 'ReferenceAirKermaRate');
    if (!source || strengthU === null || strengthU < 0)
      throw new InputError(
        'A seed in the plan names no source with a ReferenceAirKermaRate, so its strength is unknown. Export the plan again.'
      );
    if (strengthU > MAX_STRENGTH_U)
      throw new InputError(
        `The plan has a source of ${strengthU} U, far stronger than any seed. ${ONLY_SEEDS}`
      );
    const isActive = strengthU > 0 && !(givesTimes && timeOf(channel) === 0);
    const { points, moves } = isActive ? restingPoints(channel) : { points: [], moves: false };
    if (!points.length) {
      inactive++;
      continue;
    }
    if (points.length > 1) shared++;
    if (moves) moving++;
    if (!isSurelyPermanent(dataset, channel, source)) unsure++;
    if (!result.sources.includes(source)) result.sources.push(source);
    for (const point of points) {
      const orientation = numbersOf(point, 'ControlPointOrientation') as Vec3;
      const oriented =
        orientation.length === 3 && orientation.every(isCoordinate) && magnitude(orientation) > 0.1;
      result.hasOrientations &&= oriented;
      const hole = textOf(channel, 'SourceApplicatorID') || null;
      result.seeds.push({
        positionMm: positionOf(point),
        axis: oriented ? normalize(orientation) : [0, 0, 1],
        strengthU,
        needle: numberOf(channel, 'SourceApplicatorNumber'),
        hole,
        retractionMm: null,
      });
    }
    if (result.seeds.length > LIMITS.seeds)
      throw new InputError(`The plan has more seeds than the limit of ${LIMITS.seeds}.`);
  }
  if (!result.seeds.length) throw new InputError(`The plan holds no seeds. ${ONLY_SEEDS}`);
  const dates = new Set(result.sources.map(item => textOf(item, 'SourceStrengthReferenceDate')));
  const warnings = [
    inactive > 0 &&
      `${countOf(inactive, 'channel')} with no strength, no time or no control point held no seed.`,
    shared > 0 &&
      `${countOf(shared, 'channel')} had several resting places. Each was taken as one whole seed: check the seed count.`,
    moving > 0 &&
      `In ${countOf(moving, 'channel')} the source moves between its control points. It was placed at the later one: check the seeds against the images.`,
    unsure > 0 &&
      'The implant may not be permanent: the plan says so neither by its technique nor by its times in seconds. Dose is computed as if the seeds stay for good.',
    dates.size > 1 &&
      'The sources state their strengths for different dates, and none was corrected for decay. Check them.',
  ].filter(warning => warning !== false);
  return { ...result, seeds: withPlausibleNeedles(result.seeds), warnings };
}
