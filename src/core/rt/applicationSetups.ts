import { greatest, sum } from 'd3-array';
import { round } from '../base';
import { fitText, type Attributes } from '../dicom';
import { meanLifeHours } from '../dose';
import type { Vec3 } from '../geometry';
import { doseFieldOf, seedsOf, type PlacedSeed, type Plan } from '../implant';
import { seedModelOf } from '../settings';

/** The attribute is required once a needle has a number, though nothing here depends on it. */
const NOMINAL_NEEDLE_LENGTH_MM = 200;
/** No implant gives a prescription's dose this far outside its seeds. */
const BEYOND_PRESCRIPTION_MM = 100;

/** In a permanent implant a channel is one seed, left for one mean life (PS3.3 C.8.8.15.1). */
function channelItem(
  seed: PlacedSeed,
  number: number,
  sourceNumber: number,
  meanLifeSeconds: number
): Attributes {
  const applicator = seed.needle !== null && {
    SourceApplicatorNumber: seed.needle,
    SourceApplicatorID: fitText(seed.hole ?? '', 16),
    SourceApplicatorType: 'RIGID',
    SourceApplicatorLength: NOMINAL_NEEDLE_LENGTH_MM,
    ReferencedROINumber: null,
  };
  return {
    ChannelNumber: number,
    ChannelLength: null,
    ChannelTotalTime: round(meanLifeSeconds, 2),
    SourceMovementType: 'FIXED',
    ...applicator,
    TransferTubeNumber: null,
    ReferencedSourceNumber: sourceNumber,
    NumberOfControlPoints: 2,
    FinalCumulativeTimeWeight: 100,
    BrachyControlPointSequence: [0, 1].map(index => ({
      ControlPointIndex: index,
      CumulativeTimeWeight: 100 * index,
      ControlPointRelativePosition: 0,
      ControlPoint3DPosition: seed.positionMm.map(value => round(value, 6)),
      ControlPointOrientation: seed.axis,
    })),
  };
}

/** Where the dose has fallen to the prescription, going left from the leftmost seed. */
function prescriptionPoint(plan: Plan): Vec3 | null {
  const seed = greatest(seedsOf(plan), ({ positionMm }) => positionMm[0]);
  if (!seed) return null;
  const [x, y, z] = seed.positionMm;
  const field = doseFieldOf(plan);
  const isCovered = (leftMm: number): boolean =>
    field(Float64Array.of(x + leftMm, y, z))[0] >= plan.settings.prescriptionGy;
  let [inside, outside] = [0, BEYOND_PRESCRIPTION_MM];
  if (!isCovered(inside) || isCovered(outside)) return null;
  while (outside - inside > 1e-5) {
    const middle = (inside + outside) / 2;
    if (isCovered(middle)) inside = middle;
    else outside = middle;
  }
  return [x + inside, y, z];
}

/**
 * By the standard this is a setup's own dose at a point, but readers take it for the prescription.
 * It is both only for a setup that holds every seed, at a point on the prescription's isodose.
 */
function setupDose(plan: Plan): Attributes {
  const isAssumed = plan.assumptions?.prescriptionGy ?? plan.assumptions?.source;
  const point = isAssumed ? null : prescriptionPoint(plan);
  if (!point) return {};
  return {
    BrachyApplicationSetupDoseSpecificationPoint: point.map(value => round(value, 6)),
    BrachyApplicationSetupDose: plan.settings.prescriptionGy,
  };
}

/** The seeds, in the layout that the settings name. Sources are numbered in the order of `strengths`. */
export function applicationSetups(plan: Plan, strengths: number[]): Attributes {
  const lifeHours = meanLifeHours(seedModelOf(plan.settings));
  const seeds = seedsOf(plan).map((seed, i) => ({ seed, number: i + 1 }));
  const setups =
    plan.settings.rtPlanLayout === 'setup-per-seed' ? seeds.map(one => [one]) : [seeds];
  return {
    FractionGroupSequence: [
      {
        FractionGroupNumber: 1,
        NumberOfFractionsPlanned: 1,
        NumberOfBeams: 0,
        NumberOfBrachyApplicationSetups: setups.length,
        ReferencedBrachyApplicationSetupSequence: setups.map((_setup, i) => ({
          ReferencedBrachyApplicationSetupNumber: i + 1,
          ...(setups.length === 1 && setupDose(plan)),
        })),
      },
    ],
    ApplicationSetupSequence: setups.map((members, i) => ({
      ApplicationSetupType: 'PERINEAL',
      ApplicationSetupNumber: i + 1,
      TotalReferenceAirKerma: round(sum(members, ({ seed }) => seed.strengthU) * lifeHours, 2),
      ChannelSequence: members.map(({ seed, number }) =>
        channelItem(seed, number, strengths.indexOf(seed.strengthU) + 1, 3600 * lifeHours)
      ),
    })),
  };
}
