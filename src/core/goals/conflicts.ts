import { cross } from 'd3-array';
import { shareInside, type Anatomy } from '../anatomy';
import { fixed, memoizeByObject } from '../base';
import type { Solid } from '../geometry';
import type { Settings } from '../settings';
import { describeGoal, goalsOf } from './goals';
import { limitsOf, type Limit } from './limits';

export interface Conflict {
  message: string;
  /** True for the user's own goal against another on the same structure, which is a slip and no matter of anatomy. */
  isSlip: boolean;
}

/** The overlap of two structures is sampled, so a conflict between them must exceed this share of it. */
const OVERLAP_TOLERANCE = 0.03;

/** Sampling an overlap takes time, and the panel asks for the conflicts at every change. */
const sharesInside = memoizeByObject((inner: Solid) =>
  memoizeByObject((outer: Solid) => shareInside(inner, outer))
);

/** Whether the volume that the floor forces above its dose is more than the ceiling allows there. */
function contradicts(floor: Limit, ceiling: Limit): boolean {
  if (floor.dose < ceiling.dose || floor.goal === ceiling.goal) return false;
  const [low, high] = [floor.goal.structure.solid, ceiling.goal.structure.solid];
  if (low === high) {
    const arePoints = floor.goal.index.of === 'D' || ceiling.goal.index.of === 'D';
    return (
      floor.share > ceiling.share ||
      (arePoints && floor.share === ceiling.share && floor.dose > ceiling.dose)
    );
  }
  const [smaller, larger] = low.volumeCc < high.volumeCc ? [low, high] : [high, low];
  const overlapCc = sharesInside(smaller)(larger) * smaller.volumeCc * (1 - OVERLAP_TOLERANCE);
  return overlapCc - (1 - floor.share) * low.volumeCc > ceiling.share * high.volumeCc;
}

/** The goals that no dose at all could meet, alone or in pairs. */
export function findConflicts(settings: Settings, anatomy: Anatomy): Conflict[] {
  const limits = goalsOf(settings, anatomy).flatMap(goal =>
    limitsOf(goal, settings.prescriptionGy)
  );
  const [floors, ceilings] = [true, false].map(wanted =>
    limits.filter(({ isFloor }) => isFloor === wanted)
  );
  const tooLarge = floors
    .filter(({ goal, share }) => goal.index.of === 'V' && share > 1)
    .map(({ goal }) => ({
      message: `The goal ${describeGoal(goal)} asks for more than the structure's ${fixed(goal.structure.solid.volumeCc, 2)} cc. Change it.`,
      isSlip: false,
    }));
  const pairs = cross(
    floors.filter(({ share }) => share <= 1),
    ceilings
  ).filter(pair => contradicts(...pair));
  return [
    ...tooLarge,
    ...pairs.map(([{ goal: floor }, { goal: ceiling }]) => {
      const isSame = floor.structure === ceiling.structure;
      return {
        message: `The goals ${describeGoal(floor)} and ${describeGoal(ceiling)} contradict each other${isSame ? '' : ', since the structures overlap'}. Change or remove one.`,
        isSlip: isSame && Boolean(floor.entry ?? ceiling.entry),
      };
    }),
  ];
}
