import type { Anatomy } from '../../../src/core/anatomy/anatomy';
import { shapeOf } from '../../../src/core/anatomy/roiShape';
import { ROLES } from '../../../src/core/anatomy/roles';
import type { StructureSet } from '../../../src/core/anatomy/structureSet';
import { solidOf } from '../../../src/core/evaluate/evaluator';
import { PARTS } from '../../../src/core/evaluate/metrics';
import { crossSection } from '../../../src/core/geometry/planeGrid';
import type { Content } from '../../../src/core/report/markup';
import { ON_DARK } from '../../../src/core/report/palette';
import type { Scene } from '../viewport/scene';
import { casedLine, label, tracedOnce } from './svg';

const OTHER_COLOUR = '#d0d0d0';

const traceOrgans = tracedOnce((plane, anatomy: Anatomy) =>
  PARTS.map(part => {
    const solid = solidOf(anatomy, part);
    return { part, outlines: solid ? crossSection(solid, plane) : [] };
  })
);

const traceOthers = tracedOnce((plane, set: StructureSet, anatomy: Anatomy | null) =>
  set.rois
    .filter(roi => !ROLES.some(role => anatomy?.[role]?.roiNumber === roi.number))
    .map(roi => {
      const { solid } = shapeOf(roi);
      return { name: roi.name, outlines: solid ? crossSection(solid, plane) : [] };
    })
);

/** Colours go by role and never by the file, whose own may be black. */
export function drawContours(scene: Scene): Content {
  const {
    state: {
      structures,
      view: { layers },
    },
    derived: { anatomy },
  } = scene.session;
  // Until the roles are settled, every ROI is shown by name to help choose them.
  const others =
    structures && (anatomy ? layers.otherRois : layers.contours)
      ? traceOthers(scene, structures.set, anatomy)
      : [];
  const organs = anatomy && layers.contours ? traceOrgans(scene, anatomy) : [];
  return [
    others.map(
      ({ name, outlines }) =>
        outlines.length > 0 && [
          casedLine('contour-other', scene.pathOf(outlines), { colour: OTHER_COLOUR }, 1),
          label(scene.toCanvas(outlines[0][0]), name, OTHER_COLOUR),
        ]
    ),
    organs.map(({ part, outlines }) =>
      casedLine(
        `contour-${part}`,
        scene.pathOf(outlines),
        { colour: ON_DARK.parts[part] },
        part === 'grownTarget' ? 1.2 : 2.2
      )
    ),
  ];
}
