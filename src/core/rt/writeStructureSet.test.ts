import { editedSet } from '../../../test/support/editedSet';
import { itemsOf, numbersOf, referencedUid, textOf } from '../dicom/dataset';
import { parseDicom } from '../dicom/parse';
import { readStructureSet } from './readStructureSet';
import { encodeStructureSet } from './writeStructureSet';

const { set, origin } = editedSet();
const written = parseDicom(encodeStructureSet(set, origin).bytes);
const roiItem = (dataset, sequence, index) => itemsOf(dataset, sequence)[index];

test('what is read back is what was written', () => {
  expect(readStructureSet(written)).toEqual(set);
});

test('an ROI that was not touched is copied whole, points and description included', () => {
  for (const sequence of ['StructureSetROISequence', 'ROIContourSequence'])
    for (const index of [1, 3])
      expect(roiItem(written, sequence, index)).toEqual(
        roiItem(origin.predecessor, sequence, index)
      );
});

test('a changed ROI keeps its colour, and says that it was drawn', () => {
  expect(numbersOf(roiItem(written, 'ROIContourSequence', 0), 'ROIDisplayColor')).toEqual([
    255, 0, 0,
  ]);
  expect(textOf(roiItem(written, 'StructureSetROISequence', 0), 'ROIGenerationAlgorithm')).toBe(
    'MANUAL'
  );
});

test('it names its predecessor, and each new contour the image that it lies on', () => {
  expect(referencedUid(written, 'PredecessorStructureSetSequence')).toBe(
    textOf(origin.predecessor, 'SOPInstanceUID')
  );
  const contours = itemsOf(roiItem(written, 'ROIContourSequence', 0), 'ContourSequence');
  expect(contours.map(contour => referencedUid(contour, 'ContourImageSequence'))).toEqual(
    set.rois[0].contours.map(
      points => origin.images.find(image => image.plane.position[2] === points[2]).sopInstanceUid
    )
  );
});

test('a contour of more than 64 KB is written whole', () => {
  const long = Float64Array.from({ length: 30_000 }, (_, i) => (i % 3 === 2 ? 5 : i / 1000));
  const rois = [{ ...set.rois[0], contours: [long] }];
  const { bytes } = encodeStructureSet({ ...set, rois }, origin);
  expect(readStructureSet(parseDicom(bytes)).rois[0].contours).toEqual([long]);
});
