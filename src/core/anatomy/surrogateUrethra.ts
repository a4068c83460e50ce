import { sum } from 'd3-array';
import { createSolid, Region, slabVolumeCc, type Solid, type Vec3 } from '../geometry';
import { groupIntoPlanes } from './contourPlanes';
import { glandOf, structureIn, type Anatomy } from './structure';
import { tubeContours } from './tube';

const LABEL = 'Modelled urethra';
/** The small slices at base and apex lie off to one side, and must not drag the tube with them. */
const SMOOTHING_MM = 4;

function tubeThrough({ frame, slabs }: Solid): Solid {
  const line = slabs.map(({ z }): Vec3 => {
    const weights = slabs.map(
      slab => slabVolumeCc(slab) * Math.exp(-(((slab.z - z) / SMOOTHING_MM) ** 2) / 2)
    );
    const [x, y] = [0, 1].map(
      axis => sum(slabs, (slab, i) => weights[i] * slab.region.centroid[axis]) / sum(weights)
    );
    return [x, y, z];
  });
  const depths = slabs.map(({ z }) => z);
  const circles = tubeContours(line, depths, frame).map(
    contour => groupIntoPlanes([contour], frame)?.[0].rings ?? []
  );
  return createSolid(
    frame,
    slabs.map((slab, i) => ({ ...slab, region: new Region(circles[i]) }))
  );
}

/** Adds a tube through the middle of the gland's slices, unless there is a urethra already. */
export function addSurrogateUrethra(anatomy: Anatomy): void {
  const drawn = structureIn(anatomy, 'urethra');
  anatomy.warnings.push(
    drawn
      ? `The surrogate urethra was not used, since there is a contoured one, "${drawn.name}".`
      : 'The urethra is modelled: a 6 mm tube through the middle of the gland. The real one may lie several millimetres from it, and get much more dose.'
  );
  if (drawn) return;
  anatomy.structures.push({
    id: 'urethra',
    role: 'urethra',
    origin: 'modelled',
    label: LABEL,
    name: LABEL,
    roiNumber: null,
    solid: tubeThrough(glandOf(anatomy).solid),
  });
}
