import { placeImage } from './imagePlacement';

const image = {
  FrameOfReferenceUID: '1.2',
  ImagePositionPatient: [1, 2, 3],
  ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
  PixelSpacing: [0.2, 0.3],
};
const region = (changes = {}) => ({
  RegionSpatialFormat: 1,
  PhysicalUnitsXDirection: 3,
  PhysicalUnitsYDirection: 3,
  PhysicalDeltaX: 0.05,
  PhysicalDeltaY: 0.025,
  ...changes,
});
const withRegions = (...regions) =>
  placeImage({ ...image, PixelSpacing: undefined, SequenceOfUltrasoundRegions: regions }, 1);

test('a complete image is left to OHIF', () => {
  expect(placeImage(image, 1)).toMatchObject({
    position: [1, 2, 3],
    spacingMm: [0.2, 0.3],
    needsMending: false,
  });
});

test('spacing comes from the tissue region, in cm, and not from a Doppler trace', () => {
  expect(
    withRegions(region({ RegionSpatialFormat: 3, PhysicalDeltaX: 9 }), region())
  ).toMatchObject({ spacingMm: [0.25, 0.5], needsMending: true });
});

test('frames step from one position, or take their own', () => {
  const frames = { ...image, NumberOfFrames: 3 };
  expect(placeImage({ ...frames, SpacingBetweenSlices: 2.5 }, 3)).toMatchObject({
    position: [1, 2, 8],
    isStepped: true,
  });
  const PerFrameFunctionalGroupsSequence = [0, -5, -7].map(z => ({
    PlanePositionSequence: [{ ImagePositionPatient: [0, 0, z] }],
  }));
  expect(placeImage({ ...frames, PerFrameFunctionalGroupsSequence }, 3)).toMatchObject({
    position: [0, 0, -7],
    isStepped: false,
    needsMending: true,
  });
});

test.each([
  [placeImage({ ...image, ImagePositionPatient: null }, 1), /ImagePositionPatient/],
  [placeImage({ ...image, ImageOrientationPatient: undefined }, 1), /ImageOrientationPatient/],
  [placeImage({ ...image, FrameOfReferenceUID: '' }, 1), /FrameOfReferenceUID/],
  [placeImage({ ...image, NumberOfFrames: 3 }, 2), /SpacingBetweenSlices/],
  [withRegions(region(), region({ PhysicalDeltaX: 0.1 })), /pixel spacing/],
  [withRegions(region({ PhysicalUnitsXDirection: 0 })), /pixel spacing/],
])('what is missing is named: %j', (placement, name) => {
  expect(placement.missing).toEqual([expect.stringMatching(name)]);
});
