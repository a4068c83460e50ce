import { attributesOf, rawDicom } from '../../../test/support/rawDicom';
import { anatomyOf, handPlan, phantomStructures } from '../../../test/support/structures';
import { itemsOf, numberOf, textOf } from '../dicom/dataset';
import { encodeDicom } from '../dicom/encode';
import { parseDicom } from '../dicom/parse';
import { studyOf } from '../dicom/study';
import { seedsOf } from '../implant/plan';
import { resultFingerprint } from '../implant/staleness';
import { encodeRtPlan } from './planObjects';
import { readRtPlan } from './readRtPlan';

const structures = phantomStructures();
const anatomy = anatomyOf(structures);
const study = studyOf(parseDicom(encodeDicom(structures)));
const planIn = (rtPlanLayout?: string) =>
  handPlan(
    [
      [8, 4, [0, 2, 3]],
      [4, 2, [1, 3]],
    ],
    { rtPlanLayout, strengthU: 0.5, prescriptionGy: 145 },
    anatomy
  );
const written = plan => parseDicom(encodeRtPlan(plan, anatomy, { study }).bytes);
const column = (items, keyword) => items.map(item => numberOf(item, keyword));
const fractionOf = dataset => itemsOf(dataset, 'FractionGroupSequence')[0];
const referencesOf = dataset =>
  itemsOf(fractionOf(dataset), 'ReferencedBrachyApplicationSetupSequence');
const makerOf = dataset => textOf(itemsOf(dataset, 'SourceSequence')[0], 'SourceManufacturer');

test.each([
  [undefined, [5], [145]],
  ['setup-per-seed', [1, 1, 1, 1, 1], [null, null, null, null, null]],
])('the layout %s holds each seed once, and reopens whole', (layout, seedsInSetups, doses) => {
  const plan = planIn(layout);
  const dataset = written(plan);
  const setups = itemsOf(dataset, 'ApplicationSetupSequence');
  const numbers = seedsInSetups.map((_count, i) => i + 1);
  expect({
    channels: setups.map(setup => itemsOf(setup, 'ChannelSequence').length),
    numbers: column(setups, 'ApplicationSetupNumber'),
    referenced: column(referencesOf(dataset), 'ReferencedBrachyApplicationSetupNumber'),
    count: numberOf(fractionOf(dataset), 'NumberOfBrachyApplicationSetups'),
    kerma: column(setups, 'TotalReferenceAirKerma'),
    doses: column(referencesOf(dataset), 'BrachyApplicationSetupDose'),
    maker: makerOf(dataset),
  }).toEqual({
    channels: seedsInSetups,
    numbers,
    referenced: numbers,
    count: numbers.length,
    // 0.5 U for a mean life of 59.4 d × 24 / ln 2.
    kerma: seedsInSetups.map(count => expect.closeTo(1028.353 * count, 1)),
    doses,
    maker: 'Amersham/Oncura',
  });
  expect(readRtPlan(dataset)).toMatchObject({ plan, warnings: [] });

  const standard = Object.entries(attributesOf(dataset)).filter(([key]) => !key.startsWith('3009'));
  const stripped = readRtPlan(parseDicom(rawDicom(Object.fromEntries(standard)))).plan;
  const essence = ({ positionMm, needle, hole }) => [
    positionMm.map(mm => mm.toFixed(4)),
    needle,
    hole,
  ];
  expect([stripped.kind, seedsOf(stripped).map(essence)]).toEqual([
    'found',
    seedsOf(plan).map(essence),
  ]);
});

test('what is only assumed gives no setup dose, and an assumed model no manufacturer', () => {
  const stated = assumptions => {
    const dataset = written({ ...planIn(), assumptions });
    return [column(referencesOf(dataset), 'BrachyApplicationSetupDose'), makerOf(dataset)];
  };
  expect(stated({ prescriptionGy: 'Assumed.' })).toEqual([[null], 'Amersham/Oncura']);
  expect(stated({ source: 'Assumed.' })).toEqual([[null], '']);
});

test('a change of layout leaves a plan the one that the optimizer gave', () => {
  expect(resultFingerprint(planIn('setup-per-seed'))).toBe(resultFingerprint(planIn()));
});
