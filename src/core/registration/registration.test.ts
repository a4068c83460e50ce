import { range } from 'd3-array';
import fc from 'fast-check';
import { shapeOf, type Roi } from '../anatomy';
import { encodeDicom, parseDicom, SOP_CLASS, studyOf } from '../dicom';
import { distance } from '../geometry';
import { mriPhantom, phantomObjects } from '../phantom';
import { emptyRoi, encodeStructureSet, readStructureSet } from '../rt';
import { anatomyOf, resolveSettings } from '../settings';
import { align, patientCentreOf, transferRoi } from '.';

const study = {
  ...studyOf(new Map()),
  PatientID: 'P',
  PatientName: 'Doe^J',
  StudyInstanceUID: '1.2',
};
const [US, MR] = ['1.2.1', '1.2.2'];

/** An ellipsoid on axial slices, tilted about x so that its posterior side rises. */
function ellipsoid(name, frame, [x, y, z], [a, b, c], { stepMm = 2.5, tilt = 0 } = {}): Roi {
  const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
  const yy = (cos / b) ** 2 + (sin / c) ** 2;
  const yz = cos * sin * (1 / b ** 2 - 1 / c ** 2);
  const zz = (sin / b) ** 2 + (cos / c) ** 2;
  const contours = range(-100, 100).flatMap(k => {
    const dz = k * stepMm - z;
    const scale = Math.sqrt(1 - dz ** 2 * (zz - yz ** 2 / yy));
    const ring = range(48).flatMap(i => [
      x + a * scale * Math.cos((i * Math.PI) / 24),
      y - (yz * dz) / yy + (scale / Math.sqrt(yy)) * Math.sin((i * Math.PI) / 24),
      k * stepMm,
    ]);
    return scale > 0.05 ? [Float64Array.from(ring)] : [];
  });
  return { ...emptyRoi(name === 'Prostate' ? 1 : 2, name, frame), contours };
}

const side = (label, ...rois) => ({ set: { sopInstanceUid: '1.3', label, rois }, study });
const GLAND = [24, 16, 21];
const ultrasound = side('US', ellipsoid('Prostate', US, [0, 0, 0], GLAND));
const lesionAt = centre => ellipsoid('DIL', MR, centre, [6, 5, 6], { stepMm: 1 });
const shifted = side(
  'MRI',
  ellipsoid('Prostate', MR, [10, 20, 30], GLAND, { stepMm: 3 }),
  lesionAt([20, 25, 34])
);

function bring(from, { to = ultrasound, adjustment = undefined, ...options } = {}) {
  const roi = from.set.rois.at(-1);
  const result = transferRoi(roi, align(roi, from, to, options), { number: 9, adjustment });
  return { ...result, centre: patientCentreOf(result.solid) };
}

const item = (frame, matrices, type = 'RIGID') => ({
  FrameOfReferenceUID: frame,
  MatrixRegistrationSequence: [
    {
      MatrixSequence: matrices.map(rows => ({
        FrameOfReferenceTransformationMatrixType: type,
        FrameOfReferenceTransformationMatrix: [...rows, 0, 0, 0, 1],
      })),
    },
  ],
});
const reg = (frame, items, changes = {}) =>
  parseDicom(
    encodeDicom({
      ...study,
      SOPClassUID: SOP_CLASS.spatialRegistration,
      SOPInstanceUID: '1.4',
      ContentLabel: 'FUSION',
      FrameOfReferenceUID: frame,
      RegistrationSequence: items,
      ...changes,
    })
  );
const shift = (x, y, z) => [1, 0, 0, x, 0, 1, 0, y, 0, 0, 1, z];
/** Carries left to posterior. */
const QUARTER_TURN = [0, -1, 0, 0, 1, 0, 0, 0, 0, 0, 1, 0];
const toUltrasound = reg(US, [item(MR, [shift(-10, -20, -30)])]);

describe('a registration', () => {
  test.each([
    ['into the ultrasound', toUltrasound, [10, 5, 4]],
    ['into the MRI', reg(MR, [item(US, [shift(10, 20, 30)])]), [10, 5, 4]],
    [
      'into a third frame',
      reg('1.9', [item(MR, [shift(0, -20, -30)]), item(US, [shift(10, 0, 0)])]),
      [10, 5, 4],
    ],
    ['in two steps', reg(US, [item(MR, [shift(-10, -20, -30), QUARTER_TURN])]), [-5, 10, 4]],
  ])('that is written %s carries the lesion', (_, registration, expected) => {
    const { centre, roi } = bring(shifted, { registrations: [registration] });
    expect(distance(centre, expected)).toBeLessThan(0.1);
    expect(roi.transfer).toMatch(/"DIL" of "MRI" by the DICOM registration "FUSION"/);
  });

  const deformable = reg(US, undefined, {
    SOPClassUID: SOP_CLASS.deformableRegistration,
    DeformableRegistrationSequence: [{ SourceFrameOfReferenceUID: MR }],
  });
  test.each([
    [/"FUSION" is a deformable registration/, [deformable]],
    [/mirrors/, [reg(US, [item(MR, [[-1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]])])]],
    [/called rigid/, [reg(US, [item(MR, [[1.2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0]])])]],
    [/not 16 numbers/, [reg(US, [item(MR, [[1, 0, 0]])])]],
    [/has no matrix/, [reg(US, [item(MR, [])])]],
    [/2 registrations/, [toUltrasound, reg(US, [item(MR, [shift(0, 0, 0)])])]],
    [/another patient/, [reg(US, [item(MR, [shift(0, 0, 0)])], { PatientID: 'Q' })]],
  ])('is refused with %s, and the fit remains', (message, registrations) => {
    expect(() => bring(shifted, { registrations })).toThrow(message);
    expect(bring(shifted, { registrations, mustFit: true }).roi.transfer).toMatch(/rigid fit/);
  });

  test('that is not used is named', () => {
    expect(bring(shifted, { registrations: [deformable, toUltrasound] }).warnings).toEqual([
      expect.stringMatching(/is deformable/),
    ]);
    const other = bring(shifted, { registrations: [reg(US, [item('1.9', [shift(0, 0, 0)])])] });
    expect([other.roi.transfer, ...other.warnings]).toEqual([
      expect.stringMatching(/rigid fit/),
      expect.stringMatching(/does not join/),
    ]);
  });

  test('needs no gland on the MRI, as the fit does', () => {
    const alone = side('MRI', lesionAt([20, 25, 34]));
    expect(bring(alone, { registrations: [toUltrasound] })).toMatchObject({
      distanceMm: null,
      isPoor: false,
    });
    expect(bring(alone, { registrations: [reg(US, [item(MR, [shift(40, 0, 0)])])] }).isPoor).toBe(
      true
    );
    expect(() => bring(alone)).toThrow(/No prostate .* in "MRI"/);
  });
});

test('the fit finds any shift and tilt, and the lesion keeps its volume', () => {
  const mm = fc.double({ min: -60, max: 60, noNaN: true });
  fc.assert(
    fc.property(mm, mm, mm, fc.double({ min: -0.35, max: 0.35, noNaN: true }), (x, y, z, tilt) => {
      const [cos, sin] = [Math.cos(tilt), Math.sin(tilt)];
      const lesion = lesionAt([x + 10, y + 6 * cos - 8 * sin, z + 6 * sin + 8 * cos]);
      const gland = ellipsoid('Prostate', MR, [x, y, z], GLAND, { stepMm: 3, tilt });
      const { centre, solid, distanceMm, isPoor } = bring(side('MRI', gland, lesion));
      expect(distance(centre, [10, 6, 8])).toBeLessThan(0.6);
      expect(Math.abs(solid.volumeCc / shapeOf(lesion).solid.volumeCc - 1)).toBeLessThan(0.02);
      expect([distanceMm < 0.4, isPoor]).toEqual([true, false]);
    }),
    { seed: 1, numRuns: 8 }
  );
});

test.each([0.3, 0.7, 1.2, 2])(
  'a flat-ended lesion that is moved %d mm along z keeps its volume',
  mm => {
    const box = z =>
      Float64Array.from(
        [
          [14, 20],
          [24, 20],
          [24, 28],
          [14, 28],
        ].flatMap(xy => [...xy, z])
      );
    const lesion = { ...emptyRoi(2, 'DIL', MR), contours: [30, 32.5].map(box) };
    const registrations = [reg(US, [item(MR, [shift(-10, -20, mm - 30)])])];
    const { solid, centre } = bring(side('MRI', lesion), { registrations });
    expect(solid.volumeCc).toBeCloseTo(0.4, 2);
    expect(distance(centre, [9, 4, 1.25 + mm])).toBeLessThan(0.2);
  }
);

test('the surfaces of two balls are the difference of their radii apart', () => {
  const ball = (frame, mm) => ellipsoid('Prostate', frame, [0, 0, 0], [mm, mm, mm], { stepMm: 1 });
  const result = bring(side('MRI', ball(MR, 23), lesionAt([5, 5, 5])), {
    to: side('US', ball(US, 20)),
  });
  // The distance is shown to a tenth of a millimetre.
  expect(Math.abs(result.distanceMm - 3)).toBeLessThan(0.1);
  expect(distance(result.centre, [5, 5, 5])).toBeLessThan(0.2);
  expect(result.warnings).toEqual([
    expect.stringMatching(/fit is poor: .*2 mm apart.*differ in volume/),
  ]);
});

test.each([
  [
    [2, 0, 0],
    [0, 0, 0],
    [12, 5, 4],
  ],
  [
    [0, 2, -1],
    [0, 0, 0],
    [10, 7, 3],
  ],
  [
    [0, 0, 0],
    [90, 0, 0],
    [10, -4, 5],
  ],
  [
    [0, 0, 0],
    [0, 90, 0],
    [4, 5, -10],
  ],
  [
    [0, 0, 0],
    [0, 0, 90],
    [-5, 10, 4],
  ],
])('a shift of %j and a turn of %j by hand lead to %j', (shiftMm, turnDegrees, expected) => {
  const { centre, roi } = bring(shifted, {
    registrations: [toUltrasound],
    adjustment: { shiftMm, turnDegrees },
  });
  expect(distance(centre, expected)).toBeLessThan(0.15);
  expect(roi.transfer).toMatch(/by hand/);
});

test.each([{ PatientID: 'Q' }, { PatientID: '' }, { PatientBirthDate: '19500101' }])(
  'an ROI of a patient with %j is refused',
  changes => {
    const to = { ...ultrasound, study: { ...study, PatientBirthDate: '19600101' } };
    expect(() => bring({ ...shifted, study: { ...study, ...changes } }, { to })).toThrow(
      /"DIL" of "MRI" belongs to another patient: Doe, J/
    );
  }
);

function stored({ set }, roi) {
  const origin = { study, images: [], methodOf: () => ({ algorithm: '' }) };
  return readStructureSet(
    parseDicom(encodeStructureSet({ ...set, rois: [...set.rois, roi] }, origin).bytes)
  );
}

test('a lesion on one slice keeps its volume once stored, and a second one gets another name', () => {
  const to = side('US', ellipsoid('Prostate', US, [0, 0, 0], GLAND, { stepMm: 5 }));
  const speck = ellipsoid('DIL', MR, [20, 25, 35], [5, 5, 2], { stepMm: 0.5 });
  const options = { to, registrations: [toUltrasound] };
  const set = stored(to, bring(side('MRI', speck), options).roi);
  expect(set.rois[1].contours).toHaveLength(1);
  expect(shapeOf(set.rois[1]).solid.volumeCc / shapeOf(speck).solid.volumeCc).toBeCloseTo(1, 1);
  expect(bring(shifted, { to: { ...to, set } }).roi.name).toBe('DIL from MRI');
});

test("the phantom's lesion is found both ways, and the anatomy says where it came from", () => {
  const read = attributes => {
    const dataset = parseDicom(encodeDicom(attributes));
    return { set: readStructureSet(dataset), study: studyOf(dataset) };
  };
  const { structureSet, registration, lesionCentreMm } = mriPhantom();
  const [from, to] = [structureSet, phantomObjects().structureSet].map(read);
  for (const registrations of [[], [parseDicom(encodeDicom(registration))]])
    expect(distance(bring(from, { to, registrations }).centre, lesionCentreMm)).toBeLessThan(1);

  const anatomyWith = (adjustment, boost) =>
    anatomyOf(
      stored(to, bring(from, { to, adjustment }).roi),
      resolveSettings({ structures: { boost } })
    );
  const origin = expect.stringMatching(
    /^"DIL" was transferred .*"MRI" \(study of 2025-12-01\) by a rigid fit/
  );
  expect(anatomyWith(undefined, 'DIL')).toMatchObject({ notes: [origin], uncertainties: [] });
  expect(anatomyWith(undefined, null).provenance).toEqual([]);
  expect(anatomyWith({ shiftMm: [-6, 0, 0], turnDegrees: [0, 0, 0] }, 'DIL')).toMatchObject({
    notes: [],
    uncertainties: [origin],
  });
});
