import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { countOf } from '../base/text';
import { meanLifeHours } from '../dose/seedModel';
import { distance, magnitude, normalize, type Vec3 } from '../geometry/vector';
import type { PlacedSeed } from '../implant/plan';
import { itemsOf, numberOf, numbersOf, textOf, type Dataset } from './dataset';
import { isCoordinate } from './readStructureSet';
import { SOP_CLASS } from './uids';

export interface PlanSeeds {
  seeds: PlacedSeed[];
  /** The items of SourceSequence that the seeds use. */
  sources: Dataset[];
  hasOrientations: boolean;
  warnings: string[];
}

const MAX_STRENGTH_U = 10;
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

/** Systems give a permanent seed's time as its mean life in seconds, hours or days, or not at all. */
function checkPermanent(dataset: Dataset, channel: Dataset, source: Dataset): void {
  const time = numberOf(channel, 'ChannelTotalTime');
  const halfLifeDays = numberOf(source, 'SourceIsotopeHalfLife');
  if (textOf(dataset, 'BrachyTreatmentTechnique') === 'PERMANENT' || !time || !halfLifeDays) return;
  const meanLives = time / meanLifeHours({ halfLifeDays });
  if (
    meanLives > 3600 ||
    [3600, 1, 1 / 24].some(perHour => Math.abs(meanLives / perHour - 1) < 0.03)
  )
    return;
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
function restingPoints(channel: Dataset): Dataset[] {
  const points = itemsOf(channel, 'BrachyControlPointSequence');
  const weights = points.map(point => numberOf(point, 'CumulativeTimeWeight') ?? 0);
  const placed = (point: Dataset): boolean => numbersOf(point, 'ControlPoint3DPosition').length > 0;
  const rising = points.flatMap((point, i) =>
    i > 0 && weights[i] > weights[i - 1] ? [placed(point) ? point : points[i - 1]] : []
  );
  const resting = rising.length ? rising : points.filter((point, i) => i === 0 || placed(point));
  return resting.filter(
    (point, i) => i === 0 || distance(positionOf(point), positionOf(resting[i - 1])) > 0.01
  );
}

export function readSeeds(dataset: Dataset): PlanSeeds {
  const library = itemsOf(dataset, 'SourceSequence');
  const channels = itemsOf(dataset, 'ApplicationSetupSequence').flatMap(setup =>
    itemsOf(setup, 'ChannelSequence')
  );
  const result: PlanSeeds = { seeds: [], sources: [], hasOrientations: true, warnings: [] };
  let [inactive, shared] = [0, 0];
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
    const points = strengthU > 0 ? restingPoints(channel) : [];
    if (!points.length) {
      inactive++;
      continue;
    }
    if (points.length > 1) shared++;
    checkPermanent(dataset, channel, source);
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
  if (inactive)
    result.warnings.push(
      `${countOf(inactive, 'channel')} with no strength or no control point held no seed.`
    );
  if (shared)
    result.warnings.push(
      `${countOf(shared, 'channel')} had several resting places. Each was taken as one whole seed: check the seed count.`
    );
  return result;
}
