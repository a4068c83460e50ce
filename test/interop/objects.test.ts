import { join } from 'node:path';
import { createPhantom, planImplant } from '../../src';
import { encodeDicom } from '../../src/core/dicom/encode';
import { parseDicom } from '../../src/core/dicom/parse';
import { encodeRtPlan } from '../../src/core/rt/planObjects';
import { readRtPlan } from '../../src/core/rt/readRtPlan';
import { studyOf } from '../../src/core/dicom/study';
import { scratch } from '../support/cli';
import { python } from '../support/python';
import { rawDicom } from '../support/rawDicom';
import { anatomyOf, mapPoints, phantomStructures, QUICK } from '../support/structures';
import { complaintsAbout } from '../support/validators';
import { vendorPlans } from '../support/vendorPlans';

const NAME = 'Yamada^Tarou=山田^太郎';
const [sin, cos] = [Math.sin(0.2), Math.cos(0.2)];

test('the validators can fail', () => {
  expect(complaintsAbout(rawDicom(vendorPlans(phantomStructures()).mim), 'RTPlan')).not.toEqual([]);
});

test('the phantom is valid', () => {
  const files = createPhantom({ volumeCc: 15 });
  expect([
    ...complaintsAbout(files['rtstruct.dcm'], 'RTStructureSet'),
    ...complaintsAbout(files['us-005.dcm'], 'USImage'),
  ]).toEqual([]);
});

test.each([
  ['an axial', phantomStructures(), 'i125-6711', 0.555],
  [
    'a tilted',
    mapPoints(phantomStructures(), ([x, y, z]) => [x, y * cos - z * sin, y * sin + z * cos]),
    'cs131-isoray-cs1-rev2',
    2.2,
  ],
])(
  '%s plan and its dose pass dciodvfy and dcmtk, and pydicom reads them back',
  (_name, structures, source, strengthU) => {
    const planned = planImplant(encodeDicom({ ...structures, PatientName: NAME }), {
      settings: { ...QUICK, source, strengthU },
    });
    const files = planned.files();
    expect([
      ...complaintsAbout(files['rtplan.dcm'], 'RTPlan'),
      ...complaintsAbout(files['rtdose.dcm'], 'RTDose'),
    ]).toEqual([]);
    const folder = scratch(files);
    const read = python(
      'read_back',
      join(folder, 'rtplan.dcm'),
      join(folder, 'rtdose.dcm'),
      `src/core/dose/models/${source}.json`
    );
    expect(read).toMatchObject({
      patientName: NAME,
      doseNamesPlan: true,
      seeds: planned.seeds.map(seed => seed.positionMm.map(value => expect.closeTo(value, 5))),
      dvhV100Percent: expect.closeTo(planned.metrics.target.v100Percent, 2),
    });
    expect(read.maxDoseErrorPercent).toBeLessThan(0.5);
    expect(read.maxErrorBesideSeedsPercent).toBeLessThan(2);
  }
);

test("another system's plan, stored again as approved, is valid", () => {
  const structures = phantomStructures();
  const { plan, header } = readRtPlan(parseDicom(rawDicom(vendorPlans(structures).oncentra)));
  const provenance = {
    study: studyOf(parseDicom(encodeDicom(structures))),
    predecessor: header,
    review: { status: 'APPROVED', reviewer: 'Reviewer^One' },
  };
  expect(
    complaintsAbout(encodeRtPlan(plan, anatomyOf(structures), provenance).bytes, 'RTPlan')
  ).toEqual([]);
});
