import { join } from 'node:path';
import { scratch, seedPlan } from '../support/cli';
import { rawDicom } from '../support/rawDicom';
import { phantomStructures } from '../support/structures';

const STEERING = '\nFORGED\r\u0007\u009b2J\u202e\u2066\u2028x';
// Windows allows no control below the space in a file's name.
const IN_NAME = process.platform === 'win32' ? '\u009b\u202ex' : `\u001b[2J${STEERING}`;
const structures = phantomStructures(15);
Object.assign(structures, {
  SpecificCharacterSet: 'ISO_IR 192',
  PatientName: `Doe${STEERING}`,
  StructureSetLabel: STEERING,
});
for (const roi of structures.StructureSetROISequence) roi.ROIName += STEERING;
const bytes = rawDicom(structures);
const folder = scratch({
  [`a${IN_NAME}.dcm`]: bytes,
  [`cut${IN_NAME}.dcm`]: bytes.subarray(0, 900),
});
const two = scratch({ [`b${IN_NAME}.dcm`]: rawDicom({ ...structures, SOPInstanceUID: '1.2.3' }) });
const out = () => ['--out', join(scratch(), `out${IN_NAME}`)];
const roles = ['--target', '1', '--urethra', '2', '--rectum', '3'];

test.each([
  ['inspect', () => ['inspect', folder], 0, /^ {2}1 +Prostate FORGED/m],
  ['plan', () => ['plan', folder, ...roles, ...out()], 0, /^ {2}Index +Value/m],
  ['cohort', () => ['cohort', folder, ...roles, '--presets', 'default', ...out()], 0, /^ {2}Mean/m],
  ['share', () => ['share', folder, '--id', 'S1', ...out()], 0, /send them\.\n {2}\S/],
  ['a list to choose from', () => ['plan', folder, two, ...out()], 2, /FILE:\n {2}\S.*\n {2}\S/],
  ['a wrong flag', () => ['inspect', folder, `--${IN_NAME}`], 2, /unknown option/],
])("users' text cannot steer the terminal in %s", (_name, args, expectedStatus, layout) => {
  const { status, stdout, stderr } = seedPlan(...args());
  expect([status, stdout + stderr]).toEqual([expectedStatus, expect.stringMatching(layout)]);
  expect(stdout + stderr).not.toMatch(/^FORGED|[^\P{Cc}\n]|[\p{Bidi_Control}\p{Zl}]/mu);
});

test('JSON keeps such text whole, as escapes', () => {
  const { stdout } = seedPlan('inspect', folder, '--json');
  expect(stdout).not.toMatch(/[^\P{Cc}\n]|[\p{Bidi_Control}\p{Zl}]/u);
  expect(JSON.parse(stdout).structures[0].name).toBe(`Prostate${STEERING}`);
});
