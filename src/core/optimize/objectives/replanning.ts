import { goalsOf, limitsOf } from '../../goals';
import type { Problem } from '../problem';
import type { ScorerFactory } from '../scorer';
import { shellPoints, volumePoints } from './goalPoints';
import { goalsObjective, strictnessOf } from './goals';
import type { RampSet } from './rampScorer';

// The last needles are the last chance to fill a cold spot. So a replan weighs, more than a pre-plan
// does, the dose that is expected once they too have missed their places. Costs are in needles.

/** The price of losing the target's whole edge, for each unit of `search.robustness`. */
const EDGE_PRICE = 40;
/** The price of half a prescription too much in the whole urethra. It eases with the price of coverage. */
const URETHRA_PRICE = 200;

function expectedEdge({ anatomy, settings }: Problem): RampSet {
  const { robustness, dosePoints } = settings.search;
  const weight = EDGE_PRICE * robustness * Math.min(1, strictnessOf(settings));
  return {
    points: shellPoints(anatomy.target.solid, dosePoints),
    ramps: [{ from: 1.04, to: 0.94, allowed: 0, weight }],
    isDisplaced: true,
  };
}

/** The needles that are in may have broken its goal already, so this slope goes on far beyond it. */
function expectedUrethra({ anatomy, settings }: Problem): RampSet[] {
  const weight = URETHRA_PRICE * Math.min(1, strictnessOf(settings));
  return goalsOf(settings, anatomy)
    .filter(
      ({ structure, index, aim }) =>
        structure.role === 'urethra' && index.name === 'D10' && aim.weight > 0
    )
    .flatMap(goal => limitsOf(goal, settings.prescriptionGy))
    .filter(({ isFloor }) => !isFloor)
    .map(({ goal, dose }) => ({
      points: volumePoints(goal.structure.solid, 0.15 * settings.search.dosePoints),
      ramps: [{ from: dose - 0.05, to: dose + 0.45, allowed: 0, weight }],
      isDisplaced: true,
    }));
}

export const replanningObjective: ScorerFactory = (problem, slotCount) =>
  goalsObjective(problem, slotCount, [expectedEdge(problem), ...expectedUrethra(problem)]);
