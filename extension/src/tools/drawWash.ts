import { fixed } from '@core/base';
import { gridCorners, type DoseField, type DoseGrid } from '@core/dose';
import { isodoseLines } from '@core/evaluate';
import type { PlacedSeed } from '@core/implant';
import { markup, type Content } from '@core/report';
import type { Session } from '../service/Session';
import type { Slice } from '../viewport/scene';
import { label, tracedOnce } from './svg';

/** Each colour starts at its share of the prescription. Cool ones are under it, and warm ones over. */
const BANDS = [
  { percent: 50, colour: '#3b3bd6' },
  { percent: 75, colour: '#1f8fff' },
  { percent: 90, colour: '#19d3e6' },
  { percent: 100, colour: '#3ddc4e' },
  { percent: 125, colour: '#ffe52e' },
  { percent: 150, colour: '#ff8c1a' },
  { percent: 200, colour: '#f01e2c' },
];
const OPACITY = 0.4;
const KEY_PIXELS = 16;

const trace = tracedOnce(
  (slice, field: DoseField, source: PlacedSeed[] | DoseGrid, prescriptionGy: number) =>
    isodoseLines(
      // Beyond a stored grid there is no colour, so that every line closes.
      points => field(points).map(dose => dose || 0),
      slice.plane,
      Array.isArray(source) ? source.map(seed => seed.positionMm) : gridCorners(source),
      BANDS.map(({ percent }) => (percent * prescriptionGy) / 100),
      slice.traceStepMm
    )
);

/** The plan's dose or, with no seeds, the stored one. */
function washedDose({ state, derived }: Session): [DoseField, PlacedSeed[] | DoseGrid] | null {
  if (!state.view.layers.wash) return null;
  const { seeds, doseField, storedDose, storedDoseField } = derived;
  if (seeds.length && doseField) return [doseField, seeds];
  return storedDose && storedDoseField && [storedDoseField, storedDose.grid];
}

export function drawWash(slice: Slice): Content {
  const dose = washedDose(slice.session);
  if (!dose) return null;
  const paths = trace(slice, ...dose, slice.session.state.work.settings.prescriptionGy).map(
    outlines => slice.pathOf(outlines)
  );
  return BANDS.map(
    ({ percent, colour }, i) =>
      paths[i] &&
      markup`<path data-id="wash-${percent}" d="${paths[i]}${paths[i + 1]}" fill="${colour}" fill-opacity="${OPACITY}" fill-rule="evenodd"/>`
  );
}

/** A bar with the dose at which each colour starts. */
export function drawWashKey(session: Session): Content {
  if (!washedDose(session)) return null;
  const { prescriptionGy } = session.state.work.settings;
  const steps = BANDS.toReversed().map(({ percent, colour }, i) => {
    const text = `≥ ${percent} %, ${fixed((percent * prescriptionGy) / 100, 0)} Gy`;
    return markup`<rect y="${i * KEY_PIXELS}" width="12" height="${KEY_PIXELS}" fill="${colour}"/>${label([16, (i + 0.5) * KEY_PIXELS], text, '#fff', 'start', 11)}`;
  });
  return markup`<g data-id="wash-key" transform="translate(8 84)">${steps}</g>`;
}
