import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { rawDicom } from '../support/rawDicom';
import { phantomStructures } from '../support/structures';

test('find-seeds spares the pre-plan in its input, and can be run again', () => {
  const study = scratch();
  seedPlan('phantom', '--out', study, '--post-implant', '--volume', '15', '--pixel', '0.8');
  const prePlan = readFileSync(join(study, 'rtplan.dcm'));
  expect(seedPlan('find-seeds', study, '--out', study)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/rtplan.dcm is part of the input/),
  });
  expect(readFileSync(join(study, 'rtplan.dcm'))).toEqual(prePlan);
  const again = () => seedPlan('find-seeds', study, '--out', join(study, 'found')).status;
  expect([again(), again()]).toEqual([0, 0]);
});

test('a cohort case that fails loses its earlier plan', () => {
  const bytes = rawDicom(phantomStructures(15));
  const [cases, out] = [scratch({ 'a.dcm': bytes }), scratch()];
  const run = () => seedPlan('cohort', cases, '--out', out, '--presets', 'default').status;
  expect(run()).toBe(0);
  expect(readdirSync(join(out, 'default/a'))).toContain('rtplan.dcm');
  writeFileSync(join(cases, 'a.dcm'), bytes.subarray(0, 9000));
  expect(run()).toBe(2);
  expect(readdirSync(join(out, 'default/a'))).toEqual([]);
});

test("a phantom is replaced whole, or refused where a part of another patient's would stay", () => {
  const out = scratch();
  const phantom = (...flags) => seedPlan('phantom', '--out', out, ...flags);
  expect(phantom('--volume', '12', '--mri', '--stills').status).toBe(0);
  expect(phantom('--volume', '10', '--stills').stderr).toMatch(/mri holds another patient's files/);
  expect(phantom('--volume', '10', '--mri', '--stills')).toMatchObject({ status: 0 });
  expect(seedPlanJson('inspect', out).patients).toHaveLength(1);
});
