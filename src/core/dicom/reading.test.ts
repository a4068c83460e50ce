import { rawDicom } from '../../../test/support/rawDicom';
import {
  circle,
  mapPoints,
  phantomStructures,
  QUICK,
  steps,
} from '../../../test/support/structures';
import { planImplant } from '../../index';
import { LIMITS } from '../base/limits';
import { textOf } from './dataset';
import { checkFileSize, parseDicom } from './parse';
import { readStructureSet } from '../rt/readStructureSet';

const plan = (bytes, changes = {}) => planImplant(bytes, { settings: { ...QUICK, ...changes } });
const contoursOf = (structures, index = 0) => structures.ROIContourSequence[index].ContourSequence;
const changed = change => {
  const structures = phantomStructures();
  change(structures);
  return rawDicom(structures, 'explicit');
};
const reference = plan(rawDicom(phantomStructures()));

test.each([
  ['explicit VR', rawDicom(phantomStructures(), 'explicit')],
  ['big endian', rawDicom(phantomStructures(), 'big')],
  ['deflated', rawDicom(phantomStructures(), 'deflated')],
  ['no preamble, implicit', rawDicom(phantomStructures(), 'implicit', false)],
  ['no preamble, explicit', rawDicom(phantomStructures(), 'explicit', false)],
  ['padding at the end', Buffer.concat([rawDicom(phantomStructures()), Buffer.alloc(6)])],
  [
    'contours and ROIs out of order',
    changed(set =>
      [contoursOf(set), set.ROIContourSequence, set.StructureSetROISequence].forEach(list =>
        list.reverse()
      )
    ),
  ],
  [
    'decimal commas',
    changed(set => mapPoints(set, point => point.map(value => String(value).replace('.', ',')))),
  ],
  ['a contour with no type and no points', changed(set => contoursOf(set).push({}))],
  [
    'no image references',
    changed(set => {
      delete set.ReferencedFrameOfReferenceSequence;
      contoursOf(set).forEach(contour => delete contour.ContourImageSequence);
    }),
  ],
  [
    'point, open and empty ROIs',
    changed(set =>
      ['POINT', 'OPEN_NONPLANAR', null].forEach((type, i) => {
        set.StructureSetROISequence.push({ ROINumber: 10 + i, ROIName: `Extra ${i}` });
        set.ROIContourSequence.push({
          ReferencedROINumber: 10 + i,
          ContourSequence: type ? [{ ContourGeometricType: type, ContourData: [1, 2, 3] }] : [],
        });
      })
    ),
  ],
])('%s gives the very same plan', (_name, bytes) => {
  expect(plan(bytes).seeds).toEqual(reference.seeds);
});

test.each([
  [
    'reversed winding with the first point repeated',
    set =>
      contoursOf(set).forEach(contour => {
        const points = steps(0, contour.ContourData.length - 3, 3)
          .map(i => contour.ContourData.slice(i, i + 3))
          .reverse();
        contour.ContourData = [...points, points[0]].flat();
      }),
  ],
  [
    'a contour over 64 KB, stored as UN',
    set => {
      const contour = contoursOf(set)[5];
      const ring = [...contour.ContourData, ...contour.ContourData.slice(0, 3)];
      contour.ContourData = steps(0, ring.length - 6, 3).flatMap(i =>
        steps(0, 0.99, 0.01).flatMap(t =>
          [0, 1, 2].map(k => ring[i + k] + t * (ring[i + k + 3] - ring[i + k]))
        )
      );
    },
  ],
  [
    'z that differs by rounding',
    set => mapPoints(set, ([x, y, z]) => [x, y, z + 0.004 * Math.sin(7 * z + x)]),
  ],
  ['a far origin', set => mapPoints(set, ([x, y, z]) => [x + 500, y - 800, z - 1500])],
  [
    'XOR contours',
    set => contoursOf(set).forEach(contour => (contour.ContourGeometricType = 'CLOSEDPLANAR_XOR')),
  ],
])('%s gives the same volume, with no complaint about the contours', (_name, change) => {
  const { metrics, warnings } = plan(changed(change));
  expect(metrics.target.volumeCc).toBeCloseTo(30, 1);
  expect(warnings.filter(warning => !/not met/.test(warning))).toEqual([]);
});

test('on tilted planes the needles follow the normal', () => {
  const [sin, cos] = [Math.sin(0.2), Math.cos(0.2)];
  const { seeds, metrics } = plan(
    changed(set => mapPoints(set, ([x, y, z]) => [x, y * cos - z * sin, y * sin + z * cos]))
  );
  expect(metrics.target.volumeCc).toBeCloseTo(30, 1);
  const [first, second] = seeds.map(seed => seed.positionMm);
  expect((first[1] - second[1]) / (first[2] - second[2])).toBeCloseTo(-sin / cos, 5);
});

test('an inner contour is a hole', () => {
  const { metrics } = plan(
    changed(set =>
      contoursOf(set).push({
        ContourGeometricType: 'CLOSED_PLANAR',
        ContourData: circle(4, -15, [10, -28]),
      })
    )
  );
  expect(reference.metrics.target.volumeCc - metrics.target.volumeCc).toBeCloseTo(
    (Math.PI * 16 * 2.5) / 1000,
    3
  );
});

test('a missing rectum is absent and not zero, and a missing urethra must be allowed', () => {
  const without = index => changed(set => set.StructureSetROISequence.splice(index, 1));
  expect(plan(without(2)).metrics.rectum).toBeNull();
  expect(() => plan(without(1))).toThrow(/urethra/);
  expect(plan(without(1), { structures: { allowNoUrethra: true } })).toMatchObject({
    metrics: { urethra: null },
    warnings: expect.arrayContaining([expect.stringMatching(/no urethra/)]),
  });
});

test.each([
  [
    'a coordinate that is no number',
    set => (contoursOf(set)[3].ContourData[4] = '1,5.0'),
    /damaged.*not a number/,
  ],
  [
    'a contour with points missing',
    set => contoursOf(set)[3].ContourData.splice(30),
    /64 points has 30 coordinates/,
  ],
  [
    'an unknown contour type',
    set => (contoursOf(set)[3].ContourGeometricType = 'SPLINE'),
    /unknown type "SPLINE"/,
  ],
  [
    'two ROIs with one number',
    set => (set.StructureSetROISequence[1].ROINumber = 1),
    /number of its own/,
  ],
  ['sagittal contours', set => mapPoints(set, ([x, y, z]) => [z, y, x]), /transverse/],
])('%s is refused', (_name, change, message) => {
  expect(() => plan(changed(change))).toThrow(message);
});

test.each(['implicit', 'explicit', 'deflated'])('a cut %s file is said to be cut short', syntax => {
  const bytes = rawDicom(phantomStructures(), syntax);
  for (const share of [0.3, 0.5, 0.99])
    expect(() => parseDicom(bytes.subarray(0, share * bytes.length))).toThrow(/cut short/);
});

// The Japanese, Korean and Chinese names are the examples of PS3.5, Annexes H to J.
test.each([
  ['ISO_IR 100', '4dfc6c6c65725e4af67267', 'Müller^Jörg'],
  [undefined, '4dfc6c6c65725e4af67267', 'Müller^Jörg'],
  ['ISO_IR 203', 'a6696d656b', 'Šimek'],
  ['ISO_IR 144', 'b8d2d0ddded2', 'Иванов'],
  ['ISO_IR 126', 'c4e9efedf5f3e9eff2', 'Διονυσιος'],
  ['ISO_IR 192', 'e5b1b1e794b05ee5a4aae9838e', '山田^太郎'],
  ['GB18030', '57616e675e5869616f446f6e673dcdf55ed0a1b6ab', 'Wang^XiaoDong=王^小东'],
  [
    '\\ISO 2022 IR 87',
    '59616d6164615e5461726f753d1b24423b3345441b28425e1b244242404f3a1b2842',
    'Yamada^Tarou=山田^太郎',
  ],
  [
    '\\ISO 2022 IR 149',
    '486f6e675e47696c646f6e673d1b242943fbf35e1b242943d1ced4d7',
    'Hong^Gildong=洪^吉洞',
  ],
])('a name in %s reaches the RT Plan intact', (SpecificCharacterSet, hex, name) => {
  const files = plan(
    rawDicom({ ...phantomStructures(), SpecificCharacterSet, PatientName: Buffer.from(hex, 'hex') })
  ).files();
  expect(textOf(parseDicom(files['rtplan.dcm']), 'SpecificCharacterSet')).toBe('ISO_IR 192');
  expect(Buffer.from(files['rtplan.dcm']).includes(name)).toBe(true);
});

test('an implicit "US or SS" value is signed when the pixels are', () => {
  const padding = PixelRepresentation =>
    textOf(
      parseDicom(rawDicom({ SOPClassUID: '1.2', PixelRepresentation, PixelPaddingValue: 63536 })),
      'PixelPaddingValue'
    );
  expect([padding(0), padding(1)]).toEqual(['63536', '-2000']);
});

describe('limits', () => {
  test('file size', () => {
    expect(() => checkFileSize(LIMITS.fileBytes + 1)).toThrow(/limit of 512 MB/);
  });

  test('nesting', () => {
    const nested = steps(1, 40, 1).reduce(inner => ({ ContourSequence: [inner] }), {});
    expect(() => parseDicom(rawDicom(nested))).toThrow(/deeper than the limit of 32/);
  });

  test('contour points', () => {
    const ContourData = Buffer.from('1\\'.repeat(3 * LIMITS.contourPoints + 2) + '1');
    expect(() =>
      readStructureSet(
        parseDicom(rawDicom({ ROIContourSequence: [{ ContourSequence: [{ ContourData }] }] }))
      )
    ).toThrow(/over the limit of 2000000/);
  });
});
