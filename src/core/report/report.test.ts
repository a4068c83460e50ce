import { parse } from 'papaparse';
import { rawDicom } from '../../../test/support/rawDicom';
import {
  freePlan,
  handPlan,
  phantomStructures,
  QUICK,
  seedAt,
} from '../../../test/support/structures';
import { planImplant } from '../../index';
import { seedsCsv } from './csv';

const HOSTILE = '<img src=x onerror="alert(1)">';
const structures = { ...phantomStructures(), PatientName: HOSTILE, PatientID: '</title>&\u202e' };
structures.StructureSetROISequence[0].ROIName = `Prostate ${HOSTILE}`;
const planned = planImplant(rawDicom(structures), { settings: { ...QUICK, randomSeed: 77 } });
const report = planned.files()['report.html'];

test('the report has every part', () => {
  for (const part of [
    'Research use only',
    'Indices and goals',
    'Dose-volume histogram',
    'Needle loading',
    'Template map',
    'mm from base',
    'Convergence',
    'random seed 77',
    'gives this plan again',
    'Seed order',
    'Seed list',
    'Target size',
    'Total activity',
    'search.moves',
    `${planned.metrics.target.d90Gy.toFixed(1)} Gy`,
  ])
    expect(report).toContain(part);
  expect(report.match(/class="hole/g)).toHaveLength(planned.needleCount);
  expect(report).not.toContain('rules.maxSeeds');
  expect(report).not.toMatch(/NaN|undefined/);
});

test('the report needs no other file, and text from DICOM stays text', () => {
  expect(report).not.toMatch(/<img|<script|<link|url\(/);
  expect(report).toContain('&#60;img src=x');
  expect(report).not.toMatch(/\u202e|\\202e /);
  expect(report.match(/<\/title>/g)).toHaveLength(1);
});

test('the seed list is one header row and a row for each seed', () => {
  expect(seedsCsv(handPlan([[4, 2, [1, 3]]]))).toBe(
    'seed,needle,hole,retraction_mm,x_mm,y_mm,z_mm,strength_U\r\n1,1,C2,5,-10,10,-5,0.555\r\n2,1,C2,5,-10,10,-15,0.555\r\n'
  );
});

test('in it, text is never a formula, and a negative number stays a number', () => {
  const [, row] = parse(seedsCsv(freePlan([{ ...seedAt([-1, 0, 0]), hole: '=1+1,"x"' }]))).data;
  expect([row[2], row[4]]).toEqual([`'=1+1,"x"`, '-1']);
});
