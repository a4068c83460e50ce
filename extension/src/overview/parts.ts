import { glandOf, outlinedStructures } from '@core/anatomy';
import { fixed, memoizeByObject } from '@core/base';
import { SEED_LENGTH_MM } from '@core/dose';
import { addScaled, toPatient } from '@core/geometry';
import { needleXY, seedZ } from '@core/implant';
import { colourOf, ON_DARK } from '@core/report';
import type { Session } from '../service/Session';
import { NEEDLE_COLOUR, SEED_COLOUR } from '../tools/drawSeeds';
import { surfaceOfDose, surfaceOfSolid, surfaceOfTubes, type Surface } from './surface';

/** One thing in the 3D view. It is built again only when one of its inputs has changed. */
export interface Part {
  id: string;
  label: string;
  colour: string;
  opacity: number;
  inputs: unknown[];
  build(): Surface;
}

/** Wider than life, or they would be a few pixels. */
const SEED_SHOWN_RADIUS_MM = 0.6;
const NEEDLE_SHOWN_RADIUS_MM = 0.15;
const NEEDLE_TAIL_MM = 8;
const DOSE_COLOUR = '#b9b0ff';

const skinOf = memoizeByObject(surfaceOfSolid);

/** What the 3D view shows. It follows the same switches as the slices. */
export function listParts({ state, derived }: Session): Part[] {
  const { anatomy, seeds, needles, template } = derived;
  if (!anatomy) return [];
  const { layers } = state.view;
  const { prescriptionGy } = state.work.settings;
  const { frame, box } = glandOf(anatomy).solid;
  const field = seeds.length ? derived.doseField : derived.storedDoseField;
  const structures = outlinedStructures(anatomy).map((structure): Part => ({
    id: structure.id,
    label: structure.label,
    colour: colourOf(ON_DARK, anatomy.structures, structure),
    opacity: { urethra: 1, boost: 0.6, ptv: 0.1, rectum: 0.45 }[structure.role as string] ?? 0.3,
    inputs: [structure.solid],
    build: () => skinOf(structure.solid),
  }));
  const parts: (Part | false | null)[] = [
    ...(layers.contours ? structures : []),
    layers.seeds &&
      seeds.length > 0 && {
        id: 'seeds',
        label: 'Seeds',
        colour: SEED_COLOUR,
        opacity: 1,
        inputs: [seeds],
        build: () =>
          surfaceOfTubes(
            seeds.map(({ positionMm, axis }) => [
              addScaled(positionMm, axis, -SEED_LENGTH_MM / 2),
              addScaled(positionMm, axis, SEED_LENGTH_MM / 2),
            ]),
            SEED_SHOWN_RADIUS_MM
          ),
      },
    layers.needles &&
      needles.length > 0 &&
      template && {
        id: 'needles',
        label: 'Needles',
        colour: NEEDLE_COLOUR,
        opacity: 1,
        inputs: [needles, template, box],
        build: () =>
          surfaceOfTubes(
            needles.map(needle => {
              const [x, y] = needleXY(template, needle);
              const depths = needle.planes.map(plane => seedZ(template, needle, plane));
              const tailZ = Math.min(box.min[2], ...depths) - NEEDLE_TAIL_MM;
              const tipZ = Math.max(...depths) + SEED_LENGTH_MM / 2;
              return [
                toPatient(template.frame, [x, y, tailZ]),
                toPatient(template.frame, [x, y, tipZ]),
              ];
            }),
            NEEDLE_SHOWN_RADIUS_MM
          ),
      },
    layers.isodose &&
      field && {
        id: 'isodose',
        label: `100 %, ${fixed(prescriptionGy, 0)} Gy${seeds.length ? '' : ', stored RT Dose'}`,
        colour: DOSE_COLOUR,
        opacity: 0.22,
        inputs: [field, prescriptionGy, box],
        build: () =>
          surfaceOfDose(field, prescriptionGy, frame, [
            ...[box.min, box.max].map(corner => toPatient(frame, corner)),
            ...seeds.map(seed => seed.positionMm),
          ]),
      },
  ];
  return parts.filter(part => !!part);
}
