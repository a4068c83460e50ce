import { buildAnatomy } from '../../src/core/anatomy/anatomy';
import { hounsfieldOf } from '../../src/core/ct/ctPixels';
import { readCtSlices } from '../../src/core/ct/ctSlice';
import { emptyVolume, fillSlice, stackAround } from '../../src/core/ct/ctStack';
import { encodeDicom, type Attributes } from '../../src/core/dicom/encode';
import { parseDicom } from '../../src/core/dicom/parse';
import { solidContains } from '../../src/core/geometry/solid';
import { phantomObjects } from '../../src/core/phantom/phantom';
import { readStructureSet } from '../../src/core/rt/readStructureSet';
import { steps } from './structures';

export const datasetOf = (attributes: Attributes) => parseDicom(encodeDicom(attributes));

export const anatomyIn = (structureSet: Attributes) =>
  buildAnatomy(readStructureSet(datasetOf(structureSet)));

/** Pairs of seeds end to end, in needles 9 mm apart, filling the phantom's gland. It takes no optimizer. */
export function gridOfSeeds(options: { volumeCc: number; randomSeed?: number }) {
  const { solid } = anatomyIn(phantomObjects(options).structureSet).target;
  const [xs, ys, zs] = [9, 9, 5].map((step, axis) =>
    steps(solid.box.min[axis] + 3, solid.box.max[axis], step)
  );
  return xs
    .flatMap((x, i) =>
      ys.flatMap((y, j) => zs.filter((_, k) => (i + j + k) % 3).map(z => [x, y, z]))
    )
    .filter(position => solidContains(solid, position))
    .map(positionMm => ({ positionMm, axis: [0, 0, 1], strengthU: 0.5 }));
}

export function volumeOf(images: Attributes[], target) {
  const datasets = new Map(images.map(image => [image.SOPInstanceUID, datasetOf(image)]));
  const stack = stackAround([...datasets.values()].flatMap(readCtSlices), target);
  const volume = emptyVolume(stack);
  stack.slices.forEach((slice, k) =>
    fillSlice(
      volume,
      stack,
      k,
      hounsfieldOf({ dataset: datasets.get(slice.sopInstanceUid) }, slice)
    )
  );
  return { volume, warnings: stack.warnings };
}
