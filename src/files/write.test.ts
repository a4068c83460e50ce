import fs, { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@core/base';
import { scratch } from '../../test/support/cli';
import { rawDicom } from '../../test/support/rawDicom';
import { makeRoomFor, removePlan, writeFiles } from './write';

const dicom = (PatientID, more = {}) =>
  rawDicom({
    SOPClassUID: '1.2.840.10008.5.1.4.1.1.481.5',
    SOPInstanceUID: '1.2.3',
    Manufacturer: 'Seed Plan',
    PatientID,
    ...more,
  });
const structures = (patient, ROIGenerationDescription = 'Traced from a DICOM SEG') =>
  dicom(patient, {
    SOPInstanceUID: '1.9',
    StructureSetROISequence: [{ ROIGenerationDescription }],
  });
const plan = (patient, structureSetUid = '1.8') => ({
  'rtplan.dcm': dicom(patient, {
    ReferencedStructureSetSequence: [{ ReferencedSOPInstanceUID: structureSetUid }],
  }),
  'rtdose.dcm': dicom(patient),
  'seeds.csv': `seed,needle,hole,retraction_mm,x_mm,y_mm,z_mm,strength_U\r\n${patient}`,
});
const earlier = {
  ...plan('A', '1.9'),
  'rtstruct.dcm': structures('A'),
  'plan.json': readFileSync('test/fixtures/format-1/plan.json'),
  'dvh.csv': 'structure,dose_Gy,volume_percent\r\n',
  'report.pdf': '%PDF-1.3\n7 0 obj\n(Seed Plan 0.3.0)\nendobj\n<< /Creator 7 0 R >>',
  'report.dcm': dicom('A'),
  'report.html': '<p class="small">Seed Plan 0.1.0, for research use only. Its',
};
const none = { inputs: [] };
const contentOf = folder =>
  Object.fromEntries(
    readdirSync(folder, { recursive: true }).map(name => [
      name,
      statSync(join(folder, name)).isFile() && readFileSync(join(folder, name), 'latin1'),
    ])
  );
const failure = code => Object.assign(new Error(code), { code });

afterEach(() => jest.restoreAllMocks());

test('a new plan takes the place of all of the old one, and of nothing else', () => {
  const others = {
    'notes.txt': 'mine',
    'RP.dcm': dicom('C'),
    'old/seeds.csv': earlier['seeds.csv'],
  };
  const out = scratch({ ...earlier, ...others });
  writeFiles(out, plan('B'), none);
  expect(contentOf(out)).toEqual(contentOf(scratch({ ...plan('B'), ...others })));
});

test('a report that the user printed stays, with a warning', () => {
  const out = scratch({ 'report.pdf': '%PDF <</Title (Seed Plan)\n/Creator (Chromium)>>' });
  const warn = jest.fn();
  writeFiles(out, plan('B'), { inputs: [], warn });
  expect(readdirSync(out)).toContain('report.pdf');
  expect(warn.mock.calls).toEqual([[expect.stringMatching(/report.pdf was not written by/)]]);
});

test.each([
  ['drawn', structures('A', ''), () => []],
  ['read by the command', structures('A'), out => [out]],
])(
  'contours that were %s stay beside the same patient, and refuse another',
  (_how, set, inputs) => {
    const out = scratch({ ...plan('A', '1.9'), 'rtstruct.dcm': set });
    const options = { inputs: inputs(join(out, 'rtstruct.dcm')) };
    expect(() => writeFiles(out, plan('B'), options)).toThrow(/another patient's files/);
    writeFiles(out, plan('A'), options);
    expect(readdirSync(out)).toContain('rtstruct.dcm');
  }
);

test('a shorter stack leaves no slice of a longer one, in a sub-folder too', () => {
  const stack = (patient, numbers) =>
    Object.fromEntries(
      numbers.flatMap(n => ['us', 'ct/ct'].map(name => [`${name}-00${n}.dcm`, dicom(patient)]))
    );
  const out = scratch(stack('A', [1, 2, 3]));
  writeFiles(out, stack('B', [1]), none);
  expect(contentOf(out)).toEqual(contentOf(scratch(stack('B', [1]))));
});

const report = { 'report.html': earlier['report.html'] };
test.each([
  ["the user's own seeds.csv", { 'seeds.csv': 'x,y,z' }, plan('B'), /not written by Seed Plan/],
  ['a folder named as a file', { 'seeds.csv/a': '' }, plan('B'), /not written by Seed Plan/],
  [
    "another maker's dose",
    { 'rtdose.dcm': dicom('A', { Manufacturer: 'X' }) },
    { 'rtplan.dcm': dicom('A') },
    /another plan's/,
  ],
  [
    'an approved plan',
    { 'rtplan.dcm': dicom('A', { ApprovalStatus: 'APPROVED' }) },
    plan('A'),
    /reviewed/,
  ],
  ["another patient's slices", { 'us-001.dcm': dicom('A') }, plan('B'), /another patient's/],
  ['a plan, under a new report', earlier, report, /another plan's/],
  ['a plan, under new contours', earlier, { 'rtstruct.dcm': dicom('A') }, /another plan's/],
])('a folder with %s is refused and left as it was', (_what, held, files, message) => {
  const out = scratch(held);
  expect(() => writeFiles(out, files, none)).toThrow(message);
  expect(contentOf(out)).toEqual(contentOf(scratch(held)));
});

test('an input is not overwritten, by whatever path it was named', () => {
  const home = scratch();
  const out = join(home, 'a', 'out');
  writeFiles(out, plan('A'), none);
  symlinkSync(out, join(home, 'link'), 'junction');
  for (const input of [out, join(home, 'a'), join(home, 'link'), join(home, 'link', 'seeds.csv')])
    expect(() => writeFiles(out, plan('A'), { inputs: [input] })).toThrow(/part of the input/);
});

test.each(['writeFileSync', 'renameSync'])(
  'a failure at any %s changes nothing, and at no moment are two plans mixed',
  call => {
    const [real, before] = [fs[call], contentOf(scratch(earlier))];
    let failures = 0;
    for (; ; failures++) {
      const out = scratch(earlier);
      const states = [];
      let count = 0;
      const spy = jest.spyOn(fs, call).mockImplementation((...args) => {
        states.push(Object.entries(contentOf(out)).filter(([name]) => name in before));
        if (count++ === failures) throw failure('ENOSPC');
        return real(...args);
      });
      let error;
      try {
        writeFiles(out, plan('B'), none);
      } catch (thrown) {
        error = thrown;
      }
      spy.mockRestore();
      for (const state of states)
        expect(new Set(state.map(([name, text]) => before[name] === text)).size).toBeLessThan(2);
      if (!error) break;
      expect(error).toBeInstanceOf(InputError);
      expect(error.message).toMatch(/disk is full.*Nothing in .* was changed/);
      expect(contentOf(out)).toEqual(before);
    }
    expect(failures).toBeGreaterThan(3);
  }
);

test('a file that is held for a moment is waited for, and one that stays held is named', () => {
  const [real, out] = [fs.renameSync, scratch(earlier)];
  let refusals = Infinity;
  jest.spyOn(fs, 'renameSync').mockImplementation((from, to) => {
    if (from === join(out, 'seeds.csv') && refusals-- > 0) throw failure('EPERM');
    real(from, to);
  });
  expect(() => writeFiles(out, plan('B'), none)).toThrow(/seeds.csv is open in another program/);
  expect(contentOf(out)).toEqual(contentOf(scratch(earlier)));
  refusals = 3;
  writeFiles(out, plan('B'), none);
  expect(contentOf(out)).toEqual(contentOf(scratch(plan('B'))));
});

test('what a killed run left behind is cleared away', () => {
  const out = scratch({ '.writing.seed-plan-part/owner': String(2 ** 30) });
  mkdirSync(join(out, '.writing.seed-plan-part/old'));
  writeFiles(out, plan('B'), none);
  expect(contentOf(out)).toEqual(contentOf(scratch(plan('B'))));
});

test('removing a plan, or making room for a summary, takes only our files', () => {
  const out = scratch({ ...earlier, 'cases.csv': 'mine' });
  removePlan(out, []);
  expect(readdirSync(out)).toEqual(['cases.csv']);
  expect(() => makeRoomFor(out, ['cases.csv'])).toThrow(/not written by Seed Plan/);
});
