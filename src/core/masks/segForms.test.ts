import { range } from 'd3-array';
import { ellipsoid, gridAround, measure, seg, voxelTruth } from '../../../test/support/masks';
import { shapeOf } from '../anatomy/roiShape';
import { parseDicom } from '../dicom/parse';
import { companionSegs, readSegmentation } from '../rt/fromSeg';
import { readStructureSet } from '../rt/readStructureSet';
import { encodeStructureSet } from '../rt/writeStructureSet';

/** Each frame ends one bit before a byte does. */
const GRID = gridAround(
  [0, 0, 0],
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 3],
  ],
  [37, 35, 13]
);
const GLAND = ellipsoid([0, 0, 0], [15, 13, 10]);
const URETHRA = ([x, y, z]) => Math.hypot(x - 1, y) < 3 && Math.abs(z) < 10;

/** By way of the RTSTRUCT that is written of it. */
function read(...files: Uint8Array[]) {
  const [first, ...others] = files.map(parseDicom);
  const { set, origin } = readSegmentation(first, others);
  return readStructureSet(parseDicom(encodeStructureSet(set, origin).bytes)).rois;
}

function like(shape) {
  const { volumeCc, centre } = voxelTruth(GRID, shape);
  return { volumeCc: expect.closeTo(volumeCc, 2), centre: centre.map(mm => expect.closeTo(mm, 1)) };
}
const warningsOf = rois => rois.flatMap(roi => shapeOf(roi).warnings);
const xOf = (contour: Float64Array) => contour.filter((_, i) => i % 3 === 0);

describe('packed bits', () => {
  test.each([
    [
      'as the standard says, by a writer that gives no name',
      { ManufacturerModelName: 'Unspecified' },
    ],
    ['frame by frame, by OHIF', { ManufacturerModelName: 'Unspecified', padEach: 'frame' }],
  ])('%s: every outline has the same centre', (_, options) => {
    const rois = read(seg(GRID, { Urethra: URETHRA }, options));
    for (const xs of rois[0].contours.map(xOf))
      expect((Math.min(...xs) + Math.max(...xs)) / 2).toBeCloseTo(1, 1);
    expect(warningsOf(rois)).toEqual([]);
  });

  const [LEFT, RIGHT] = [p => GLAND(p) && p[0] > 0, p => GLAND(p) && p[0] <= 0];
  test.each(['', 'segment', 'frame'])(
    'segments that fit together show their padding: "%s"',
    padEach => {
      const rois = read(
        seg(GRID, { Right: RIGHT, Left: LEFT, Tip: ellipsoid([0, 0, 15], [3, 3, 2]) }, { padEach })
      );
      expect(rois.slice(0, 2).map(measure)).toMatchObject([like(RIGHT), like(LEFT)]);
    }
  );

  test('where nothing shows the padding, the segment that it would move is warned of', () => {
    const shapes = {
      Prostate: ellipsoid([0, 0, 0], [15, 13, 7]),
      Urethra: p => URETHRA(p) && Math.abs(p[2]) < 7,
    };
    expect(warningsOf(read(seg(GRID, shapes, { padEach: 'segment' })))).toEqual([
      expect.stringMatching(/"Urethra" may lie up to 5 mm to one side/),
    ]);
    expect(warningsOf(read(seg(GRID, shapes, { Manufacturer: 'highdicom' })))).toEqual([]);
  });
});

test.each([
  ['its spacing', [-6, 6], {}],
  ['its spacing', [-12, 0, 9], {}],
  ['only a thickness', [-6, 6], { SpacingBetweenSlices: undefined, SliceThickness: 3 }],
  ['neither', [-9, -6, 6], { SpacingBetweenSlices: undefined }],
  ['a wrong spacing', [-3, 0, 3], { SpacingBetweenSlices: 1, SliceThickness: 3 }],
])('frames that are left out are empty, in a SEG that states %s: %j', (_, heights, measures) => {
  const foci = ([x, y, z]) => Math.hypot(x, y) < 6 && heights.includes(z);
  expect(read(seg(GRID, { Lesion: foci }, { measures })).map(measure)).toMatchObject([like(foci)]);
});

test('a fractional SEG of ones is read, and one that is nowhere half full is refused', () => {
  const fractional = levels => read(seg(GRID, { Prostate: GLAND }, { type: 'FRACTIONAL', levels }));
  expect(fractional([0, 1]).map(measure)).toMatchObject([like(GLAND)]);
  expect(() => fractional([0, 40])).toThrow(/half of its MaximumFractionalValue, 200/);
});

test('holes are written as keyholes, and read back as holes', () => {
  const lesion = ellipsoid([-7, 2, 0], [2.5, 2.5, 4]);
  const [gland] = read(
    seg(GRID, { Prostate: GLAND, Urethra: URETHRA, Lesion: lesion }, { type: 'LABELMAP' })
  );
  expect(gland.contours.map(contour => contour[2])).toEqual(range(-9, 10, 3));
  expect(measure(gland)).toMatchObject(like(p => GLAND(p) && !URETHRA(p) && !lesion(p)));
  expect(shapeOf(gland).solid.slabs.map(slab => slab.region.rings.length)).toEqual([
    2, 2, 3, 3, 3, 2, 2,
  ]);
});

describe('segments in files of their own', () => {
  const file = (shapes, SOPInstanceUID, rest = {}) =>
    seg(GRID, shapes, { SOPInstanceUID, ...rest });
  const [gland, urethra] = [
    file({ Prostate: GLAND }, '1'),
    file({ 'Segment 1': URETHRA }, '2', { SeriesDescription: 'Urethra' }),
  ];

  test('have the same numbers whichever is chosen', () => {
    for (const rois of [read(gland, urethra), read(urethra, gland)])
      expect(rois.map(roi => [roi.number, roi.name, measure(roi)])).toMatchObject([
        [1, 'Prostate', like(GLAND)],
        [2, 'Urethra', like(URETHRA)],
      ]);
  });

  test('are not joined to another reading, patient or frame of reference', () => {
    const [chosen, ...others] = [
      gland,
      urethra,
      file({ prostate: GLAND }, '3'),
      file({ A: GLAND }, '4', { PatientID: 'OTHER' }),
      file({ B: GLAND }, '5', { FrameOfReferenceUID: '9' }),
    ].map(parseDicom);
    expect(companionSegs(chosen, others)).toEqual([others[0]]);
  });
});
