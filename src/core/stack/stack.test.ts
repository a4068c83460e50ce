import { range } from 'd3-array';
import fc from 'fast-check';
import { encode as encodeJpeg } from 'jpeg-js';
import { encodeDicom, itemsOf, numberOf, numbersOf, parseDicom, SOP_CLASS, textOf } from '../dicom';
import {
  decodeGrey,
  encodeStack,
  findRepeats,
  hasPositions,
  layOutStack,
  listImages,
  placementOfImage,
} from '.';

const [COLUMNS, ROWS] = [16, 8];
const JPEG = '1.2.840.10008.1.2.4.50';
const PLAIN = '1.2.840.10008.1.2.1';
const REGION = {
  RegionSpatialFormat: 1,
  RegionDataType: 1,
  RegionLocationMinX0: 0,
  RegionLocationMinY0: 0,
  RegionLocationMaxX1: COLUMNS - 1,
  RegionLocationMaxY1: ROWS - 1,
  PhysicalUnitsXDirection: 3,
  PhysicalUnitsYDirection: 3,
  PhysicalDeltaX: 0.02,
  PhysicalDeltaY: 0.03,
};
const regions = (...changes) => ({
  SequenceOfUltrasoundRegions: changes.map(change => ({ ...REGION, ...change })),
});
const still = (number, changes = {}, syntax = PLAIN) =>
  parseDicom(
    encodeDicom(
      {
        SOPClassUID: SOP_CLASS.ultrasoundImage,
        SOPInstanceUID: `1.2.${100 - number}`,
        InstanceNumber: number,
        Rows: ROWS,
        Columns: COLUMNS,
        BitsAllocated: 8,
        BitsStored: 8,
        ...regions({}),
        ...changes,
      },
      syntax
    )
  );
const series = (changes = {}) => range(1, 7).map(number => still(number, changes[number]));
const STEPPING = { stepMm: 5, first: 'base', leftOut: [] };
const layOut = (images, changes = {}) => layOutStack(images, { ...STEPPING, ...changes });
const depthsOf = ({ slices }) =>
  slices.map(({ image, position }) => [numberOf(image.dataset, 'InstanceNumber'), position[2]]);

test('z rises towards the base, in whatever order the files come', () => {
  const images = series();
  fc.assert(
    fc.property(fc.shuffledSubarray(images, { minLength: 6 }), shuffled => {
      expect(depthsOf(layOut(shuffled))).toEqual(range(6).map(i => [i + 1, 0 - 5 * i]));
      expect(depthsOf(layOut(shuffled, { first: 'apex' }))).toEqual(
        range(6).map(i => [i + 1, 5 * i - 25])
      );
    }),
    { seed: 1, numRuns: 10 }
  );
});

test('times give the order where numbers do not, and nothing else does', () => {
  const at = times =>
    times.map((AcquisitionTime, i) => still(i + 1, { InstanceNumber: 1, AcquisitionTime }));
  const { images } = listImages(at(['100002.5', '095959', '100002']));
  expect(images.map(({ dataset }) => textOf(dataset, 'AcquisitionTime'))).toEqual([
    '095959',
    '100002',
    '100002.5',
  ]);
  expect(() => listImages(at(['1000', '1000']))).toThrow(/order of the images is not known/);
});

test('images that are left out take no step, and their faults do not count', () => {
  const layout = layOut(series({ 2: regions({ RegionSpatialFormat: 2 }) }), { leftOut: [2, 6] });
  expect(depthsOf(layout)).toEqual([
    [1, 0],
    [3, -5],
    [4, -10],
    [5, -15],
  ]);
});

test.each([
  [/Image 3 has no pixel spacing/, { SequenceOfUltrasoundRegions: undefined }],
  [/Image 3 has no pixel spacing/, regions({ PhysicalUnitsXDirection: 0 })],
  [/Image 3 has no pixel spacing/, regions({ PhysicalDeltaY: 0 })],
  [/spacing changes between images: image 3 has 0.3 × 0.25 mm/, regions({ PhysicalDeltaX: 0.025 })],
  [/Image 3 has two pixel spacings/, { PixelSpacing: [1, 1] }],
  [/Image 3 has an implausible/, regions({ PhysicalDeltaX: 0.5 })],
  [/Image 3 does not line up/, regions({ RegionLocationMinY0: 2 })],
  [/Image 3 is not a transverse 2D image.*M-mode/, regions({ RegionSpatialFormat: 2 })],
  [/Image 3 is not a transverse 2D image.*Doppler/, regions({}, { RegionSpatialFormat: 3 })],
  [/Image 3 .*split screen/, regions({ RegionLocationMaxX1: 7 }, { RegionLocationMinX0: 8 })],
  [/Image 3 is not transverse.*Sagittal/, { ViewCodeSequence: [{ CodeMeaning: 'Sagittal' }] }],
  [/Image 3 is not transverse/, { PatientOrientation: ['F', 'P'] }],
  [/Image 3 is not transverse/, { ImageOrientationPatient: [0, 1, 0, 0, 0, -1] }],
  [/Image 3 is mirrored/, { PatientOrientation: ['R', 'P'] }],
  [/Image 3 .*over the limit/, { Rows: 60000 }],
  [/Images 3 to 6 are a cine loop/, { NumberOfFrames: 4 }],
])('%s', (message, change) => {
  expect(() => layOut(series({ 3: change }))).toThrow(message);
});

test('a colour box is no second picture', () => {
  const box = regions({}, { RegionDataType: 2, RegionLocationMinX0: 4, RegionLocationMaxX1: 9 });
  expect(layOut(series({ 3: box })).warnings).toEqual([]);
});

test('what may be a slip is refused or warned of', () => {
  for (const stepMm of [0, -5, NaN, 50])
    expect(() => layOut(series(), { stepMm })).toThrow(/step must be/);
  expect(() => layOut(series(), { leftOut: [7] })).toThrow(/no image 7/);
  expect(() => layOut([still(1)])).toThrow(/at least two/);
  expect(() => layOut([still(1, { NumberOfFrames: 90 })])).toThrow(/span 445 mm/);
  expect(layOut(series(), { stepMm: 0.5 }).warnings).toEqual([expect.stringMatching(/short/)]);
  expect(layOut(series().filter((_, i) => i !== 2)).warnings).toEqual([
    expect.stringMatching(/skip from 2 to 4/),
  ]);
  const greys = [1, 2, 2, 3, 4, 5].map(value => Uint8Array.of(value));
  expect(findRepeats(layOut(series()), greys)).toEqual([
    expect.stringMatching(/Images 2 and 3 are the same/),
  ]);
});

test('the stack names its sources, and says that it was typed', () => {
  const loop = still(1, { NumberOfFrames: 6 });
  const layout = layOut([loop], { leftOut: [1] });
  const stack = encodeStack(
    layout,
    range(5).map(() => new Uint8Array(ROWS * COLUMNS))
  ).map(({ bytes }) => parseDicom(bytes));
  const [source] = itemsOf(stack[1], 'SourceImageSequence');
  expect([
    textOf(source, 'ReferencedSOPInstanceUID'),
    numberOf(source, 'ReferencedFrameNumber'),
  ]).toEqual(['1.2.99', 3]);
  expect(numbersOf(stack[1], 'PixelSpacing')).toEqual([0.3, 0.2]);
  expect(numbersOf(stack[1], 'ImagePositionPatient')).toEqual([-1.5, -2.1, -5]);
  expect([hasPositions([loop]), hasPositions(stack)]).toEqual([false, true]);
  expect(placementOfImage(stack[0])).toBe('Typed by hand: step 5 mm, first image at the base');
});

describe('pixels become grey', () => {
  const ramp = range(ROWS * COLUMNS).map(i => 20 + 10 * (i % COLUMNS) + Math.floor(i / COLUMNS));
  const colour = (PhotometricInterpretation, PlanarConfiguration = 0) => ({
    SamplesPerPixel: 3,
    PhotometricInterpretation,
    PlanarConfiguration,
  });
  const table = { vr: 'OW', value: Uint8Array.from(range(256).flatMap(i => [7, 255 - i])) };
  const palette = {
    PhotometricInterpretation: 'PALETTE COLOR',
    RedPaletteColorLookupTableDescriptor: [256, 0, 16],
    ...Object.fromEntries(
      ['Red', 'Green', 'Blue'].map(name => [`${name}PaletteColorLookupTableData`, table])
    ),
  };
  test.each([
    ['MONOCHROME2', {}, ramp],
    ['MONOCHROME1', { PhotometricInterpretation: 'MONOCHROME1' }, ramp.map(v => 255 - v)],
    ['16 bits', { BitsAllocated: 16, BitsStored: 16 }, ramp.flatMap(v => [v, v])],
    ['RGB', colour('RGB'), ramp.flatMap(v => [v, v, v])],
    ['RGB in planes', colour('RGB', 1), [...ramp, ...ramp, ...ramp]],
    ['YBR', colour('YBR_FULL'), ramp.flatMap(v => [v, 128, 128])],
    ['halved YBR', colour('YBR_FULL_422'), ramp.flatMap((v, i) => (i % 2 ? [v, 128, 128] : [v]))],
    ['a palette', palette, ramp.map(v => 255 - v)],
  ])('from %s', async (_, format, bytes) => {
    const value = Uint8Array.from([...bytes.map(() => 0), ...bytes]);
    const dataset = still(1, { ...format, NumberOfFrames: 2, PixelData: { vr: 'OB', value } });
    expect([...(await decodeGrey({ dataset, frame: 1, number: 2 }, PLAIN))]).toEqual(ramp);
    await expect(decodeGrey({ dataset, frame: 2, number: 3 }, PLAIN)).rejects.toThrow(
      /Image 3 .*cut short/
    );
  });

  test('from JPEG, unless the stream claims a larger picture', async () => {
    const jpegOf = values =>
      Uint8Array.from(
        encodeJpeg(
          {
            width: COLUMNS,
            height: ROWS,
            data: Uint8Array.from(values.flatMap(v => [v, v, v, 255])),
          },
          98
        ).data
      );
    const PixelData = { vr: 'OB', value: [jpegOf(ramp.map(() => 0)), jpegOf(ramp)] };
    const decode = changes =>
      decodeGrey(
        {
          dataset: still(
            1,
            { ...colour('YBR_FULL_422'), NumberOfFrames: 2, PixelData, ...changes },
            JPEG
          ),
          frame: 1,
          number: 2,
        },
        JPEG
      );
    expect([...(await decode({}))].every((v, i) => Math.abs(v - ramp[i]) <= 3)).toBe(true);
    await expect(decode({ Rows: 4 })).rejects.toThrow(/JPEG data cannot be unpacked.*limit/);
  });
});
