import type { Attributes } from '../../src/core/dicom/encode';
import { circle, steps } from './structures';

/** A phantom's RTSTRUCT with a lesion, a bladder neck and a piece of pubic arch, placed by its urethra. */
export function withExtraRois(structures: Attributes): Attributes {
  const urethra = structures.ROIContourSequence[1].ContourSequence;
  const [x, y] = urethra[urethra.length >> 1].ContourData;
  const rois = {
    DIL: steps(-25, -15, 2.5).map(z => circle(5, z, [x + 10, y + 5], 40)),
    'Bladder neck': steps(5, 15, 2.5).map(z => circle(9, z, [x - 3, y], 40)),
    Arch: steps(-60, -50, 2.5).map(z => circle(7, z, [x - 16, y - 14], 40)),
  };
  const entries = Object.entries(rois).map(([name, contours], i) => ({
    name,
    contours,
    number: 11 + i,
  }));
  return {
    ...structures,
    StructureSetROISequence: [
      ...structures.StructureSetROISequence,
      ...entries.map(({ name, number }) => ({
        ...structures.StructureSetROISequence[0],
        ROINumber: number,
        ROIName: name,
      })),
    ],
    ROIContourSequence: [
      ...structures.ROIContourSequence,
      ...entries.map(({ contours, number }) => ({
        ReferencedROINumber: number,
        ContourSequence: contours.map(ContourData => ({
          ContourGeometricType: 'CLOSED_PLANAR',
          NumberOfContourPoints: ContourData.length / 3,
          ContourData,
        })),
      })),
    ],
  };
}
