import { doseIndex } from '../dose';
import { readSettingsFile } from './file';
import { parseRoiGoal } from './roiGoals';

test.each([
  ['Rectum: D2cm3 <= 145 Gy', 'Rectum', 'D2cc', { max: 145, unit: 'Gy' }],
  ['Rectum D0,1 cm³ < 20000cGy', 'Rectum', 'D0.1cc', { max: 200, unit: 'Gy' }],
  ['Rectum: V100 <= 1,3 cc', 'Rectum', 'V100', { max: 1.3, unit: 'cc' }],
  ['Rectum:V14400cGy≤1.3ml', 'Rectum', 'V144Gy', { max: 1.3, unit: 'cc' }],
  ['Bladder neck: dmax <= 150 %', 'Bladder neck', 'Dmax (D0.03cc)', { max: 150, unit: '%' }],
  ['DIL 2 Dmin >= 100gy', 'DIL 2', 'Dmin (D100)', { min: 100, unit: 'Gy' }],
  ['D1: D90 > 150%', 'D1', 'D90', { min: 150, unit: '%' }],
])('"%s" is read', (text, roi, name, limit) => {
  const { index, ...goal } = parseRoiGoal(text);
  expect([doseIndex(index).name, goal]).toEqual([name, { roi, ...limit }]);
  expect(doseIndex(name)).toEqual(doseIndex(index));
});

test.each([
  ['D2cc <= 50%', /names no ROI/],
  [': V100 >= 95 %', /names no ROI/],
  ['Rectum <= 50%', /needs an index/],
  ['Rectum: D2cc 50%', /needs <= or >=/],
  ['Rectum: D2cc <= 50', /its unit/],
  ['Rectum: D2cc <= 14,400 cGy', /could be read two ways/],
  ['Rectum: V14,400cGy <= 1 cc', /needs an index/],
])('"%s" is refused', (text, message) => {
  expect(() => parseRoiGoal(text)).toThrow(message);
});

const readGoals = (...roiGoals) =>
  readSettingsFile(Buffer.from(JSON.stringify({ roiGoals }))).roiGoals;
const GOAL = { roi: 'Rectum', index: 'D2cc', max: 145.5, unit: 'Gy' };

test.each([
  'Rectum: D2cc <= 145,5 Gy',
  { ...GOAL, max: 14550, unit: 'cGy' },
  { ...GOAL, max: '14550 cGy' },
  { ...GOAL, max: '145,5', unit: 'GY' },
  { ...GOAL, max: '145.5 Gy', unit: undefined },
])('a settings file may give a goal as %j', goal => {
  expect(readGoals(goal)).toEqual([GOAL]);
});

test.each([
  [{ max: 'n/a' }, /Goal 2 .*"Rectum: D2cc".*"max" must be a number.*not "n\/a"/],
  [{ max: '100 %' }, /"max" must be a number.*not "100 %"/],
  [{ roi: undefined }, /Goal 2 .*"roi" must be the name of an ROI, and is missing/],
])('a goal with %j is refused by name', (change, message) => {
  expect(() => readGoals(GOAL, { ...GOAL, ...change })).toThrow(message);
});
