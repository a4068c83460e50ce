import { outlinedStructures, shapeOf, type Anatomy, type StructureSet } from '@core/anatomy';
import { crossSection } from '@core/geometry';
import { colourOf, ON_DARK, type Content } from '@core/report';
import type { Slice } from '../viewport/scene';
import { casedLine, label, tracedOnce } from './svg';

const OTHER_COLOUR = '#d0d0d0';

const traceOrgans = tracedOnce(({ plane }, anatomy: Anatomy) =>
  outlinedStructures(anatomy).map(structure => ({
    structure,
    outlines: crossSection(structure.solid, plane),
  }))
);

const traceOthers = tracedOnce(({ plane }, set: StructureSet, anatomy: Anatomy | null) =>
  set.rois
    .filter(roi => !anatomy?.structures.some(({ roiNumber }) => roiNumber === roi.number))
    .map(roi => {
      const { solid } = shapeOf(roi);
      return { name: roi.name, outlines: solid ? crossSection(solid, plane) : [] };
    })
);

/** Colours go by role and never by the file, whose own may be black. */
export function drawContours(slice: Slice): Content {
  const {
    state: {
      study: { structures },
      view: { layers },
    },
    derived: { anatomy },
  } = slice.session;
  // Until the roles are settled, every ROI is shown by name to help choose them.
  const others =
    structures && (anatomy ? layers.otherRois : layers.contours)
      ? traceOthers(slice, structures.set, anatomy)
      : [];
  const organs = anatomy && layers.contours ? traceOrgans(slice, anatomy) : [];
  return [
    others.map(
      ({ name, outlines }) =>
        outlines.length > 0 && [
          casedLine('contour-other', slice.pathOf(outlines), { colour: OTHER_COLOUR }, 1),
          label(slice.toCanvas(outlines[0][0]), name, OTHER_COLOUR),
        ]
    ),
    organs.map(({ structure, outlines }) =>
      casedLine(
        `contour-${structure.id}`,
        slice.pathOf(outlines),
        { colour: colourOf(ON_DARK, anatomy?.structures ?? [], structure) },
        (['ptv', 'gland'].includes(structure.role) ? 1.2 : 2.2) * slice.lineScale
      )
    ),
  ];
}
