import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import {
  elementOf,
  encodeDicom,
  numberOf,
  parseDicom,
  referencedUid,
  studyOf,
  textOf,
} from '../../src/core/dicom';
import { scratch, seedPlan, seedPlanJson } from '../support/cli';
import { pagesOf } from '../support/pdf';
import { QUICK } from '../support/structures';
import { filesOf, phantomStudy } from '../support/studies';
import { complaintsAbout } from '../support/validators';

const { structures, images } = phantomStudy(1);
const named = (PatientName: string) =>
  [structures, ...images].map(object => ({ ...object, PatientName }));
const folder = scratch({
  ...filesOf('study', named('Łukasiewicz^Ζωή=Ярослав')),
  'japanese.dcm': encodeDicom(named('Yamada^Tarou=山田^太郎')[0]),
  'settings.json': JSON.stringify(QUICK),
});
const at = (...path: string[]) => join(folder, ...path);
const read = (...path: string[]) => readFileSync(at(...path));
let planned;

beforeAll(() => {
  const flags = ['--pdf', '--margin', '3', '--settings', at('settings.json')];
  planned = seedPlanJson('plan', at('study'), '--out', at('plan'), ...flags);
});

test('the PDF has what a physician needs on its first page, and the patient and status on every one', () => {
  const pages = pagesOf(read('plan', 'report.pdf'));
  for (const page of pages)
    expect(page).toMatch(
      /^Łukasiewicz, Ζωή \/ Ярослав \(P1\)\. "Seed plan", .*Unapproved\. .* Status as of \d{4}-\d\d-\d\d \d\d:\d\d\./
    );
  const { target } = planned.metrics;
  for (const part of [
    planned.verdict.summary,
    `Target D90 ${target.d90Gy.toFixed(1)} Gy`,
    `Target V150 ${target.v150Percent.toFixed(1)} %`,
    `Total activity ${(planned.seedCount * 0.555).toFixed(2)} U`,
    'Dose-volume histogram',
    'Volume (%)',
  ])
    expect(pages[0]).toContain(part);
  const all = pages.join(' ');
  expect(all).toMatch(/Seed planes.*Needle loading.*Seed order.*Seed list/);
  expect(all).not.toMatch(/□|NaN|undefined/);
  for (const [i, { needle, hole, positionMm }] of planned.seeds.entries())
    expect(all).toContain(
      [i + 1, needle, hole, ...positionMm.map(mm => (Number(mm.toFixed(1)) + 0).toFixed(1))].join(
        ' '
      )
    );
  // Only the slices are pictures. Everything else is text and lines.
  const pictures = execFileSync('pdfimages', ['-list', at('plan', 'report.pdf')]).toString();
  expect(pictures.match(/ gray /g)).toHaveLength(all.match(/mm from base, /g).length);
  expect(read('plan', 'report.pdf').length).toBeLessThan(3e6);
});

test('report.dcm holds that PDF, names its RT Plan, and is valid', () => {
  const [report, plan] = ['report.dcm', 'rtplan.dcm'].map(name => parseDicom(read('plan', name)));
  expect(complaintsAbout(read('plan', 'report.dcm'), 'EncapsulatedPDF')).toEqual([]);
  expect(referencedUid(report, 'SourceInstanceSequence')).toBe(textOf(plan, 'SOPInstanceUID'));
  expect(studyOf(report)).toEqual(studyOf(plan));
  const { bytes } = elementOf(report, 'EncapsulatedDocument');
  const held = Buffer.from(bytes.subarray(0, numberOf(report, 'EncapsulatedDocumentLength')));
  expect(held.equals(read('plan', 'report.pdf'))).toBe(true);
});

test('evaluate gives one too, and says what it lacks: a script, and the images', () => {
  const files = [at('japanese.dcm'), at('plan', 'rtplan.dcm')];
  expect(seedPlan('evaluate', ...files, '--pdf').stderr).toMatch(/--pdf needs a folder/);
  seedPlanJson('evaluate', ...files, '--pdf', '--out', at('checked'));
  const pages = pagesOf(read('checked', 'report.pdf'));
  for (const page of pages)
    expect(page).toMatch(/^Yamada, Tarou \/ □□, □□ \(P1\).*□ stands for a character/);
  expect(pages[1]).toContain('No images of these planes were at hand.');
  expect(referencedUid(parseDicom(read('checked', 'report.dcm')), 'SourceInstanceSequence')).toBe(
    textOf(parseDicom(read('plan', 'rtplan.dcm')), 'SOPInstanceUID')
  );
});

test('that case is shared as valid objects, without its images and its PDF', () => {
  const shared = seedPlanJson('share', at('study'), at('plan'), '--id', 'C-1', '--out', at('sent'));
  const iods = { 'rtstruct.dcm': 'RTStructureSet', 'rtplan.dcm': 'RTPlan', 'rtdose.dcm': 'RTDose' };
  expect(shared.files).toEqual(Object.keys(iods));
  for (const [name, iod] of Object.entries(iods))
    expect(complaintsAbout(read('sent', name), iod)).toEqual([]);
});
