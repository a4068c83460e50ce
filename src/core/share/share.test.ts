import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { rawDicom } from '../../../test/support/rawDicom';
import { shareMarked } from '../../../test/support/sharing';
import { phantomStructures, QUICK } from '../../../test/support/structures';
import { vendorPlans } from '../../../test/support/vendorPlans';
import { planImplant } from '../../index';
import { transferRecord, typedPlacement } from '../anatomy';
import { encodeDicom, isPrivate, parseDicom, referencedUid, studyOf, textOf } from '../dicom';
import { SEED_MODELS } from '../dose';
import { encodeRtPlan, readPlanHeader, readRtPlan, readStructureSet } from '../rt';
import { anatomyOf, resolveSettings } from '../settings';
import { Disguise } from './Disguise';
import { shareCase } from './shareCase';

const structures = phantomStructures();
const rtStruct = encodeDicom(structures);
const share = (...files: Uint8Array[]) => shareCase(files.map(parseDicom), 'CASE-7');
const planned = settings => {
  const files = planImplant(rtStruct, { settings: { ...QUICK, ...settings } }).files();
  return [rtStruct, files['rtplan.dcm'], files['rtdose.dcm']];
};
const ours = planned({
  order: { implantDate: '2026-03-10', referenceDate: '2026-02-27' },
  roiGoals: [{ roi: 'Rectum', index: 'D1cc', max: 90, unit: '%' }],
});

test('our own case loses every mark, and keeps its figures, its links and its intervals', () => {
  const { written, before, after, keptText, warnings } = shareMarked(ours);
  const [set, plan, dose] = written.map(parseDicom);
  expect(keptText).toEqual([{ what: 'ROI names', texts: ['Prostate', 'Urethra', 'Rectum'] }]);
  expect(warnings).toEqual([]);
  for (const dataset of [set, plan, dose])
    expect(studyOf(dataset)).toEqual({
      ...studyOf(set),
      PatientID: 'CASE-7',
      StudyDate: '20010101',
    });
  expect(referencedUid(dose, 'ReferencedRTPlanSequence')).toBe(textOf(plan, 'SOPInstanceUID'));
  expect(readPlanHeader(plan).structureSetUid).toBe(textOf(set, 'SOPInstanceUID'));
  expect([set, plan, dose].map(dataset => [...dataset.keys()].filter(isPrivate))).toEqual([
    [],
    ['30090010', '30091001'],
    [],
  ]);
  // The study is of 2026-01-01.
  expect(readRtPlan(plan).plan.settings.order).toMatchObject({
    implantDate: '2001-03-10',
    referenceDate: '2001-02-27',
  });
  expect(after.warnings).toEqual(before.warnings);
});

test.each(['variSeed', 'spotPro', 'oncentra', 'mim'])('so does a case from %s', vendor => {
  const plan = vendorPlans(structures)[vendor];
  const { warnings } = shareMarked([rtStruct, rawDicom(plan)]);
  expect(/names no seed model/.test(warnings.join())).toBe(vendor !== 'variSeed');
});

test('so does a stored post-implant plan, with its days since the implant', () => {
  const files = ['rtstruct', 'rtplan'].map(name =>
    readFileSync(`test/fixtures/format-2/post-implant/${name}.dcm`)
  );
  const { plan } = readRtPlan(parseDicom(shareMarked(files).written[1]));
  expect(plan.detection).toMatchObject({ isOurs: true, scanDate: expect.stringMatching(/^2001/) });
});

test('typed geometry and a poor transfer are still told, but not where the ROI came from', () => {
  const set = { ...phantomStructures(), PositionReferenceIndicator: typedPlacement(5, 'base') };
  set.StructureSetROISequence[2].ROIDescription = transferRecord(
    '"Rectum" of "MRI Lindqvist" (study of 2025-11-03).',
    ['it turns the gland by 40 degrees']
  );
  const shared = share(encodeDicom(set)).files['rtstruct.dcm'];
  expect(Buffer.from(shared).toString()).not.toMatch(/Lindqvist|2025-11/);
  const anatomy = anatomyOf(readStructureSet(parseDicom(shared)), resolveSettings());
  expect(anatomy.provenance.map(({ brief }) => brief)).toEqual([
    'step and direction typed',
    '"Rectum" transferred',
  ]);
  expect(anatomy.uncertainties).toEqual([expect.stringMatching(/The fit is poor/)]);
});

test("a clinic's own seed model and labels stay and are shown, but not who measured it", () => {
  const provenance = { publication: 'Measured by our own physicist' };
  const customSource = { ...SEED_MODELS[0], id: 'ours-1', name: 'Ours', provenance };
  const rowLabels = Array.from({ length: 13 }, (_, i) => (i ? String(i) : 'Probe'));
  const { keptText, files } = share(
    ...planned({ source: 'ours-1', customSource, template: { rowLabels } })
  );
  expect(keptText.slice(1)).toEqual([
    { what: 'Own seed model', texts: ['ours-1', 'Ours'] },
    { what: 'Template labels', texts: ['Probe'] },
  ]);
  expect(Buffer.from(files['rtplan.dcm']).toString()).not.toContain('physicist');
  expect(readRtPlan(parseDicom(files['rtplan.dcm'])).plan.settings.source).toBe('ours-1');
});

test('a review stays without its reviewer, and still follows the plan that it reviews', () => {
  const { plan, header } = readRtPlan(parseDicom(ours[1]));
  const set = parseDicom(rtStruct);
  const reviewed = encodeRtPlan(plan, anatomyOf(readStructureSet(set), plan.settings), {
    study: studyOf(set),
    predecessor: header,
    review: { status: 'REJECTED', reviewer: 'Okonkwo' },
    name: 'For Mr Lindqvist',
  });
  const { files } = share(...ours, reviewed.bytes, ours[1]);
  expect(Object.keys(files)).toEqual(['rtstruct.dcm', 'rtplan.dcm', 'rtplan-2.dcm', 'rtdose.dcm']);
  const [first, second] = [files['rtplan.dcm'], files['rtplan-2.dcm']].map(parseDicom);
  expect(readPlanHeader(second).review).toEqual({ status: 'REJECTED', reviewer: '' });
  expect(referencedUid(second, 'ReferencedRTPlanSequence')).toBe(textOf(first, 'SOPInstanceUID'));
  expect(Buffer.from(files['rtplan-2.dcm']).toString()).not.toMatch(/Okonkwo|Lindqvist/);
});

test('an ROI that is named after the patient is pointed out, and what cannot be read is left out', () => {
  const named = { ...phantomStructures(), PatientName: 'Müller^Jörg' };
  named.StructureSetROISequence[0].ROIName = 'Prostate MÜLLER';
  const { warnings, files } = share(encodeDicom(named), rawDicom(vendorPlans(named).hdr));
  expect(warnings).toEqual([
    expect.stringMatching(/"Prostate MÜLLER" holds a part of the patient's name/),
    expect.stringMatching(/An RT Plan is left out.*HDR/),
  ]);
  expect(Object.keys(files)).toEqual(['rtstruct.dcm']);
  expect(() => share(ours[1])).toThrow(/no structure set/);
});

test.each(['', ' A', 'A\\B', 'A^B', 'A\nB', 'x'.repeat(65), structures.PatientID])(
  'the ID %j is refused',
  id => expect(() => shareCase([parseDicom(rtStruct)], id)).toThrow(/such as CASE-01/)
);

test('any two days stay as far apart, and a day that stands for none gives nothing away', () => {
  const day = fc.integer({ min: 4000, max: 30_000 }).map(days => days * 86_400_000);
  const text = (ms: number) => new Date(ms).toISOString().slice(0, 10);
  fc.assert(
    fc.property(day, day, (first, second) => {
      const disguise = new Disguise([]);
      const [a, b] = [text(first), text(second).replaceAll('-', '')].map(d => disguise.day(d));
      expect([a, Date.parse(b) - Date.parse(a)]).toEqual(['2001-01-01', second - first]);
      for (const none of ['19000101', '19700101', '00010101', 'unknown', '2024', ''])
        expect(disguise.day(none)).toBeNull();
    }),
    { seed: 1, numRuns: 50 }
  );
});

test('ROIs that have their roles only by a code keep them, without the wording of the code', () => {
  const meanings = ['Prostata von Frau X', 'Harnröhre', 'Rektum'];
  const coded = {
    ...structures,
    StructureSetROISequence: structures.StructureSetROISequence.map((item, i) => ({
      ...item,
      ROIName: `Segment ${i + 1}`,
    })),
    RTROIObservationsSequence: structures.RTROIObservationsSequence.map((item, i) => ({
      ...item,
      RTROIIdentificationCodeSequence: [
        { CodeValue: `C${i}`, CodingSchemeDesignator: '99X', CodeMeaning: meanings[i] },
      ],
    })),
  };
  const shared = share(encodeDicom(coded)).files['rtstruct.dcm'];
  expect(Buffer.from(shared).includes('Frau')).toBe(false);
  const set = readStructureSet(parseDicom(shared));
  expect(set.rois.map(roi => roi.code.meaning)).toEqual(['prostate', 'urethra', 'rectum']);
  expect(anatomyOf(set, resolveSettings()).target.name).toBe('Segment 1');
});
