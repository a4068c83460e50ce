import { memoizeByObject } from '../base';
import type { Points } from '../geometry';
import { radialEngine } from './radialKernel';
import type { DoseEngine, DoseField, Seed } from './seed';
import { meanLifeHours, SEED_RADIUS_MM, type SeedModel } from './seedModel';
import {
  doseRate1dLine,
  doseRate1dPoint,
  doseRate2dOutsideCapsule,
  pointRadialTable,
  type Formalism,
} from './tg43';

/** Beyond this a seed gives under a millionth of its dose at 1 cm, and none is counted. */
const RANGE_MM = 300;
const POLAR_STEPS_PER_MM = 10;
const POLAR_ANGLES = 180;

function isotropicEngine(gyPerUnit: (rCm: number) => number): DoseEngine {
  return radialEngine(rMm => gyPerUnit(Math.max(rMm, SEED_RADIUS_MM) / 10), RANGE_MM);
}

/**
 * Tabulates dose · r² against r and away / (away + along), which follows the angle closely and
 * costs no trigonometry. Rings are filled on first use, since most are never reached.
 */
function polarEngine(gyPerUnit: (awayCm: number, alongCm: number) => number): DoseEngine {
  const rings: (Float64Array | null)[] = Array.from(
    { length: RANGE_MM * POLAR_STEPS_PER_MM + 1 },
    () => null
  );
  const fillRing = (index: number): Float64Array => {
    const rMm = index / POLAR_STEPS_PER_MM;
    return (rings[index] = Float64Array.from({ length: POLAR_ANGLES + 2 }, (_, j) => {
      const share = Math.min(1, j / POLAR_ANGLES);
      const scale = rMm / Math.hypot(share, 1 - share);
      return gyPerUnit((share * scale) / 10, ((1 - share) * scale) / 10) * rMm * rMm;
    }));
  };
  const addSeed = (
    { positionMm: [x, y, z], axis: [ax, ay, az], strengthU }: Seed,
    points: Points,
    doseGy: Float64Array
  ): void => {
    for (let p = 0; p < doseGy.length; p++) {
      const dx = points[3 * p] - x;
      const dy = points[3 * p + 1] - y;
      const dz = points[3 * p + 2] - z;
      const squared = Math.max(dx * dx + dy * dy + dz * dz, SEED_RADIUS_MM * SEED_RADIUS_MM);
      const radial = Math.sqrt(squared) * POLAR_STEPS_PER_MM;
      if (radial >= rings.length - 1) continue;
      const along = Math.abs(dx * ax + dy * ay + dz * az);
      const away = Math.sqrt(Math.max(0, squared - along * along));
      const angular = (away / (away + along)) * POLAR_ANGLES;
      const i = radial | 0;
      const j = angular | 0;
      const inner = rings[i] ?? fillRing(i);
      const outer = rings[i + 1] ?? fillRing(i + 1);
      const near = inner[j] + (angular - j) * (inner[j + 1] - inner[j]);
      const far = outer[j] + (angular - j) * (outer[j + 1] - outer[j]);
      doseGy[p] += (strengthU * (near + (radial - i) * (far - near))) / squared;
    }
  };
  return (seeds, points, doseGy) => seeds.forEach(seed => addSeed(seed, points, doseGy));
}

function createEngine(model: SeedModel, formalism: Formalism): DoseEngine {
  // A permanent implant delivers its initial rate for one mean life; 100 cGy make a Gy.
  const toTotalGy = meanLifeHours(model) / 100;
  if (formalism === '2d')
    return polarEngine((away, along) => toTotalGy * doseRate2dOutsideCapsule(model, away, along));
  if (formalism === '1d-line') return isotropicEngine(r => toTotalGy * doseRate1dLine(model, r));
  const gP = pointRadialTable(model);
  return isotropicEngine(r => toTotalGy * doseRate1dPoint(model, gP, r));
}

const enginesOf = memoizeByObject<SeedModel, Partial<Record<Formalism, DoseEngine>>>(() => ({}));

export function doseEngine(model: SeedModel, formalism: Formalism): DoseEngine {
  return (enginesOf(model)[formalism] ??= createEngine(model, formalism));
}

export function fieldOfSeeds(engine: DoseEngine, seeds: readonly Seed[]): DoseField {
  return points => {
    const doseGy = new Float64Array(points.length / 3);
    engine(seeds, points, doseGy);
    return doseGy;
  };
}
