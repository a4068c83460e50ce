import { median, sort } from 'd3-array';
import { round } from '../../base';
import {
  addScaled,
  distance,
  distanceOutside,
  solidContains,
  toLocal,
  toPatient,
  type Solid,
  type Vec3,
} from '../../geometry';
import { SEARCH_MARGIN_MM, type CtVolume } from '../ctStack';
import { boneMask } from './bone';
import { measureLook, roughLook } from './calibrate';
import { detailOf, peaksOf, placeOf, voxelAt, type Detail } from './detail';
import { peakOf } from './evidence';
import { CALCIUM_HU, FAINT, judge, type ReviewReason, type Surroundings } from './judge';
import { refine } from './refine';
import { LOOSE_EQUALITY, Scene, type Placed } from './Scene';
import { addRods, recount } from './search';
import { detailOfStreaked, hasStreaks } from './streaks';
import { isStone, measureWidthMm } from './width';

/** In patient coordinates. */
export interface Finding {
  /** The greater its `oddness`, the less a seed is like the others. */
  seeds: { positionMm: Vec3; axis: Vec3; reviewReason: ReviewReason | null; oddness: number }[];
  /** Spots that were taken for calcifications, but narrowly. */
  passedOver: Vec3[];
  /** Why these seeds must give no dose until someone has reviewed them. */
  unreliable?: keyof typeof UNRELIABLE_REASONS;
}

export const UNRELIABLE_REASONS = {
  streaks:
    'The CT has heavy streaks, as from hip prostheses, which can hide seeds or look like seeds.',
  unlike: 'Over a third of the spots that were found are not plainly seeds.',
} as const;
const MOST_UNCERTAIN = 1 / 3;

const NOTHING: Finding = { seeds: [], passedOver: [] };
/** Only metal is this bright. Anything dimmer is an implant only if there are many alike. */
const METAL_HU = 2000;
const DIMMEST_SEED_HU = 600;
const FEWEST_DIM_SEEDS = 10;
/** The seeds that show what a seed looks like lie within this of the target. */
const NEAR_MM = 5;
const VACANT_MM = 3.5;

/** The peaks that are surely seeds, if anything is, highest first. */
function surePeaks(
  detail: Detail,
  { outsideMm, isInBone }: Pick<Surroundings, 'outsideMm' | 'isInBone'>
): number[] {
  const { excess, noiseHu } = detail;
  const near = peaksOf(detail, excess, Math.max(DIMMEST_SEED_HU, 8 * noiseHu)).filter(voxel => {
    const place = placeOf(detail, voxel);
    return (
      outsideMm(place) < NEAR_MM &&
      (!isInBone(place) || excess[voxel] > METAL_HU) &&
      !isStone(detail, voxel)
    );
  });
  const metal = near.filter(voxel => excess[voxel] > METAL_HU);
  if (!metal.length && near.length < FEWEST_DIM_SEEDS) return [];
  const ranked = metal.length ? metal : near;
  // Not the very highest, which may be markers of gold or seeds side by side.
  const highHu = excess[ranked[Math.floor(ranked.length / 4)]];
  return near.filter(voxel => excess[voxel] > 0.5 * highHu);
}

/** Learns what a seed looks like from the plain ones, then lays rods over all that could be one. */
function fitScene(
  detail: Detail,
  peaks: number[],
  { usualPeakHu, isStreaked, outsideMm, isInBone }: Surroundings,
  onProgress: (fraction: number) => void
): Scene {
  const { excess, isClipped, noiseHu } = detail;
  const within = (reachMm: number) => (voxel: number) => {
    const place = placeOf(detail, voxel);
    const leastInBoneHu = Math.min(CALCIUM_HU, 0.8 * usualPeakHu);
    return outsideMm(place) < reachMm && (excess[voxel] > leastInBoneHu || !isInBone(place));
  };
  const ceilingHu = isClipped.includes(1) ? excess[peaks[0]] : Infinity;
  let scene = new Scene(detail, roughLook(detail, peaks), ceilingHu, LOOSE_EQUALITY);
  const isBright = (rod: Placed): boolean => peakOf(scene, rod) > FAINT * usualPeakHu;
  const leastHu = Math.max(0.1 * usualPeakHu, 5 * noiseHu, isStreaked ? DIMMEST_SEED_HU : 0);
  // While a seed's brightness is unknown, one spot must not draw two rods.
  const isVacant = (voxel: number): boolean => {
    const place = placeOf(detail, voxel);
    return scene.near(place).every(rod => distance(rod.centre, place) > VACANT_MM);
  };
  const steps = [
    () => addRods(scene, 0.5 * usualPeakHu, voxel => within(NEAR_MM)(voxel) && isVacant(voxel)),
    () => (scene = scene.redrawn(measureLook(scene, isBright), LOOSE_EQUALITY)),
    () => [...scene.rods].forEach(rod => refine(scene, [rod])),
    () => (scene = new Scene(detail, measureLook(scene, isBright), ceilingHu)),
    () => addRods(scene, 0.3 * usualPeakHu, within(NEAR_MM)),
    () => recount(scene),
    () => (scene = scene.redrawn(measureLook(scene, isBright))),
    () => addRods(scene, leastHu, within(SEARCH_MARGIN_MM)),
    () => recount(scene),
    () => addRods(scene, leastHu, within(SEARCH_MARGIN_MM)),
    () => recount(scene),
  ];
  steps.forEach((step, i) => {
    onProgress((i + 1) / (steps.length + 2));
    step();
  });
  return scene;
}

/** Finds the seeds in and around the target. How many were implanted plays no part in it. */
export function findSeeds(
  volume: CtVolume,
  target: Solid,
  onProgress: (fraction: number) => void = () => undefined
): Finding {
  const inPatient = (local: Vec3): Vec3 => toPatient(volume.frame, local);
  const outsideMm = (place: Vec3): number =>
    distanceOutside(target, toLocal(target.frame, inPatient(place)));
  const isStreaked = hasStreaks(volume, place =>
    solidContains(target, toLocal(target.frame, inPatient(place)))
  );
  const scanned = detailOf(volume);
  const bone = boneMask(scanned);
  const detail = isStreaked ? detailOfStreaked(volume, scanned) : scanned;
  const isInBone = (place: Vec3): boolean =>
    bone[voxelAt(detail, place)] === 1 && outsideMm(place) > 0;
  const peaks = surePeaks(detail, { outsideMm, isInBone });
  const usualPeakHu = median(peaks, voxel => detail.excess[voxel]);
  if (!usualPeakHu) return NOTHING;

  const usualWidthMm = median(peaks, voxel => measureWidthMm(detail, voxel)) ?? 0;
  const surroundings = { usualPeakHu, usualWidthMm, isStreaked, outsideMm, isInBone };
  const { seeds, passedOver } = judge(
    fitScene(detail, peaks, surroundings, onProgress),
    surroundings
  );
  if (usualPeakHu < METAL_HU && seeds.length < FEWEST_DIM_SEEDS) return NOTHING;
  const rounded = (vector: Vec3, decimals: number): Vec3 =>
    vector.map(value => round(value, decimals)) as Vec3;
  const found = seeds.map(({ rod, ...verdict }) => {
    const axis = inPatient(rod.axis);
    return {
      positionMm: rounded(inPatient(rod.centre), 2),
      axis: rounded(addScaled([0, 0, 0], axis, axis[2] < 0 ? -1 : 1), 6),
      ...verdict,
    };
  });
  const uncertainShare = found.filter(seed => seed.reviewReason).length / found.length;
  const cause = isStreaked ? 'streaks' : uncertainShare > MOST_UNCERTAIN ? 'unlike' : null;
  return {
    seeds: sort(found, ({ positionMm }) => -positionMm[2]),
    ...(cause && { unreliable: cause }),
    passedOver: passedOver.map(place => rounded(inPatient(place), 2)),
  };
}
