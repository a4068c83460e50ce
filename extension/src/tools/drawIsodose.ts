import { structureToCover } from '@core/anatomy';
import { gridCorners, type DoseField, type DoseGrid } from '@core/dose';
import { coldOutlines, isodoseLines } from '@core/evaluate';
import type { Solid } from '@core/geometry';
import type { PlacedSeed } from '@core/implant';
import { markup, ON_DARK, type Content } from '@core/report';
import type { Slice } from '../viewport/scene';
import { casedLine, tracedOnce } from './svg';

export const COLD_COLOUR = '#2f7bff';
export const STORED_DOSE_BAND = markup`fill="none" stroke-width="7" stroke-opacity="0.35" stroke-linejoin="round"`;

const levelsGy = (percents: number[], prescriptionGy: number): number[] =>
  percents.map(percent => (percent * prescriptionGy) / 100);

const tracePlan = tracedOnce(
  (
    { plane, traceStepMm },
    field: DoseField,
    seeds: PlacedSeed[],
    percents: number[],
    prescriptionGy: number
  ) =>
    isodoseLines(
      field,
      plane,
      seeds.map(seed => seed.positionMm),
      levelsGy(percents, prescriptionGy),
      traceStepMm
    )
);

const traceStored = tracedOnce(
  (
    { plane, traceStepMm },
    field: DoseField,
    grid: DoseGrid,
    percents: number[],
    prescriptionGy: number
  ) =>
    isodoseLines(field, plane, gridCorners(grid), levelsGy(percents, prescriptionGy), traceStepMm)
);

const traceCold = tracedOnce(
  ({ plane, traceStepMm }, field: DoseField, solid: Solid, prescriptionGy: number) =>
    coldOutlines(field, plane, solid, prescriptionGy, traceStepMm && traceStepMm / 2)
);

export function drawIsodose(slice: Slice): Content {
  const {
    state: {
      view,
      work: {
        settings: { prescriptionGy },
      },
    },
    derived,
  } = slice.session;
  const { anatomy, seeds, storedDose, storedDoseField } = derived;
  const { layers, isodosePercents: percents } = view;
  const planField = seeds.length ? derived.doseField : null;
  const field = planField ?? storedDoseField;
  const cold =
    layers.cold &&
    field &&
    anatomy &&
    slice.pathOf(traceCold(slice, field, structureToCover(anatomy).solid, prescriptionGy));
  const ours =
    layers.isodose && planField ? tracePlan(slice, planField, seeds, percents, prescriptionGy) : [];
  const stored =
    layers.isodose && storedDose && storedDoseField
      ? traceStored(slice, storedDoseField, storedDose.grid, percents, prescriptionGy)
      : [];
  return [
    cold &&
      markup`<path data-id="cold" d="${cold}" fill="${COLD_COLOUR}" fill-opacity="0.55" fill-rule="evenodd" stroke="#cfe0ff" stroke-width="0.7"/>`,
    // Two doses that agree lie on top of each other, so the stored one is a band under the line.
    stored.map((outlines, i) =>
      planField
        ? markup`<path data-id="stored-isodose-${percents[i]}" d="${slice.pathOf(outlines, false)}" stroke="${ON_DARK.isodoses[i].colour}" ${STORED_DOSE_BAND}/>`
        : casedLine(
            `stored-isodose-${percents[i]}`,
            slice.pathOf(outlines, false),
            ON_DARK.isodoses[i],
            1.4 * slice.lineScale
          )
    ),
    ours.map((outlines, i) =>
      casedLine(
        `isodose-${percents[i]}`,
        slice.pathOf(outlines, false),
        ON_DARK.isodoses[i],
        1.4 * slice.lineScale
      )
    ),
  ];
}
