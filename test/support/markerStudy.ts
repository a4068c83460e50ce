import { encodeRtPlan } from '../../src/core/rt/planObjects';
import { anatomyOf, freePlan, seedAt } from './structures';
import { phantomStudy } from './studies';

/** Where one slice has a bright disc, and the plan has its one seed. */
export const MARKER = { centre: [9, -36, -15], diameterMm: 12 };

/** A 6711 seed gives 18.736 Gy for each U at 1 cm, so this one's 100 % line is a circle of that radius. */
export const STRENGTH_FOR_ONE_CM = 144 / 18.736;

/** Black images, but for the marker, with pixels of the given height and width. */
export function markerStudy(number: number, [rowMm, columnMm] = [0.4, 0.4]) {
  const { studyUid, structures, images } = phantomStudy(number);
  const [Rows, Columns] = [Math.round(80 / rowMm), Math.round(80 / columnMm)];
  const marked = images.map(image => {
    const z = image.ImagePositionPatient[2];
    const pixels = Uint8Array.from({ length: Rows * Columns }, (_, i) => {
      const [x, y] = [-40 + (i % Columns) * columnMm, -70 + Math.floor(i / Columns) * rowMm];
      return z === MARKER.centre[2] &&
        Math.hypot(x - MARKER.centre[0], y - MARKER.centre[1]) < MARKER.diameterMm / 2
        ? 255
        : 10;
    });
    const region = {
      ...image.SequenceOfUltrasoundRegions[0],
      RegionLocationMaxX1: Columns - 1,
      RegionLocationMaxY1: Rows - 1,
      PhysicalDeltaX: columnMm / 10,
      PhysicalDeltaY: rowMm / 10,
    };
    return {
      ...image,
      Rows,
      Columns,
      PixelSpacing: [rowMm, columnMm],
      ImagePositionPatient: [-40, -70, z],
      SequenceOfUltrasoundRegions: [region],
      PixelData: { vr: 'OB', value: pixels },
    };
  });
  const study = {
    PatientName: structures.PatientName,
    PatientID: structures.PatientID,
    StudyInstanceUID: studyUid,
  };
  const plan = encodeRtPlan(
    freePlan([seedAt(MARKER.centre, STRENGTH_FOR_ONE_CM)]),
    anatomyOf(structures),
    { study }
  ).bytes;
  return { studyUid, structures, images: marked, plan };
}
