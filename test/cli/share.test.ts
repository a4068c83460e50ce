import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { planImplant } from '../../src';
import { encodeDicom } from '../../src/core/dicom/encode';
import { scratch, seedPlan } from '../support/cli';
import { plantMarks } from '../support/marks';
import { phantomStructures, QUICK } from '../support/structures';

const rtStruct = encodeDicom(phantomStructures());
const files = planImplant(rtStruct, { settings: QUICK }).files();
const { marked, findMarks } = plantMarks([rtStruct, files['rtplan.dcm'], files['rtdose.dcm']]);
const input = scratch({ a: marked[0], b: marked[1], c: marked[2] });
const share = (out: string, id = 'CASE-1') => seedPlan('share', input, '--id', id, '--out', out);

test('share writes the three objects with no mark in them, and says what stays and what is left out', () => {
  const out = scratch();
  const { status, stdout } = share(out);
  expect(status).toBe(0);
  expect(stdout).toMatch(/ROI names: "Prostate", "Urethra", "Rectum"\nImages and PDF reports/);
  expect(readdirSync(out)).toEqual(['rtdose.dcm', 'rtplan.dcm', 'rtstruct.dcm']);
  expect(readdirSync(out).flatMap(name => findMarks(readFileSync(join(out, name))))).toEqual([]);
  expect([share(out).status, share(out, 'CASE-2').status]).toEqual([0, 2]);
});

test('it does not write beside a file that could be sent by mistake', () => {
  const out = scratch({ 'report.html': files['report.html'] });
  expect(share(out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/already holds report.html/),
  });
  expect(readdirSync(out)).toEqual(['report.html']);
});
