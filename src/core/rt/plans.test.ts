import fc from 'fast-check';
import { attributesOf, rawDicom } from '../../../test/support/rawDicom';
import {
  anatomyOf,
  freePlan,
  handPlan,
  phantomStructures,
  seedAt,
  steps,
} from '../../../test/support/structures';
import { fieldOfGrid } from '../dose/doseGrid';
import { evaluate } from '../evaluate/evaluator';
import { needleCountOf, seedsOf } from '../implant/plan';
import { itemsOf, numberOf, numbersOf, referencedUid, textOf } from '../dicom/dataset';
import { encodeDicom, fitText, formatDecimal } from '../dicom/encode';
import { parseDicom } from '../dicom/parse';
import { encodePlanObjects, encodeRtPlan } from './planObjects';
import { readRtDose } from './readRtDose';
import { readRtPlan } from './readRtPlan';
import { studyOf } from '../dicom/study';

const structures = phantomStructures();
const anatomy = anatomyOf(structures);
const study = studyOf(parseDicom(encodeDicom(structures)));
const plan = handPlan(
  [
    [8, 4, [0, 2, 3]],
    [4, 2, [1, 3]],
  ],
  {
    formalism: '2d',
    source: 'i125-best-2301',
    prescriptionGy: 145,
    structures: { urethra: 'Harnröhre' },
  },
  anatomy
);
const written = (subject = plan, provenance = {}) =>
  parseDicom(encodeRtPlan(subject, anatomy, { study, ...provenance }).bytes);
const reread = attributes => readRtPlan(parseDicom(rawDicom(attributes)));
const channelsOf = dataset =>
  itemsOf(itemsOf(dataset, 'ApplicationSetupSequence')[0], 'ChannelSequence');

test('any number is written in 16 characters, and keeps its exponent', () => {
  fc.assert(
    fc.property(fc.double({ min: -1e12, max: 1e12, noNaN: true }), value => {
      const text = formatDecimal(value);
      expect(text.length).toBeLessThanOrEqual(16);
      expect(Math.abs(Number(text) - value)).toBeLessThanOrEqual(1e-7 * Math.abs(value));
    }),
    { seed: 1, numRuns: 1000, examples: [[5.551115123125783e-17], [1.1641532182693481e-8]] }
  );
  expect(() => formatDecimal(NaN)).toThrow();
  expect(fitText('ääää\\b\n', 5)).toBe('ää');
});

describe('our RT Plan', () => {
  test('is an unapproved permanent implant in the same study, with a channel for each seed', () => {
    const dataset = written();
    expect(
      [
        'BrachyTreatmentTechnique',
        'BrachyTreatmentType',
        'ApprovalStatus',
        'StudyInstanceUID',
        'FrameOfReferenceUID',
      ].map(keyword => textOf(dataset, keyword))
    ).toEqual([
      'PERMANENT',
      'LDR',
      'UNAPPROVED',
      structures.StudyInstanceUID,
      structures.FrameOfReferenceUID,
    ]);
    expect(referencedUid(dataset, 'ReferencedStructureSetSequence')).toBe(
      structures.SOPInstanceUID
    );
    expect(
      channelsOf(dataset).map(channel => [
        numberOf(channel, 'ChannelTotalTime'),
        itemsOf(channel, 'BrachyControlPointSequence').length,
      ])
    ).toEqual(Array(5).fill([7404141.78, 2]));
  });

  test('gives 80 seeds of 0.5 U a total reference air kerma of 82268.2 µGy', () => {
    const dataset = written(freePlan(steps(1, 80, 1).map(i => seedAt([i, 0, 0], 0.5))));
    expect(
      numberOf(itemsOf(dataset, 'ApplicationSetupSequence')[0], 'TotalReferenceAirKerma')
    ).toBeCloseTo(82268.2, 1);
  });

  test('does not move a seed that is a rounding error from zero', () => {
    const [channel] = channelsOf(
      written(freePlan([seedAt([5.551115123125783e-17, -1 / 3, 1e-7])]))
    );
    expect(
      numbersOf(itemsOf(channel, 'BrachyControlPointSequence')[1], 'ControlPoint3DPosition')
    ).toEqual([0, -0.333333, 0]);
  });

  test('opens as it was saved, also when a PACS returns the private block as UN or moves it', () => {
    const attributes = attributesOf(written());
    const moved = {
      ...attributes,
      30090010: 'OTHER',
      30091001: undefined,
      30090011: 'SEED PLAN',
      30091101: attributes[30091001],
    };
    for (const opened of [readRtPlan(written()), reread(attributes), reread(moved)])
      expect(opened).toMatchObject({ plan, warnings: [] });
  });

  test('gives the same seeds and dose without its private block', () => {
    const opened = reread({ ...attributesOf(written()), 30090010: undefined, 30091001: undefined });
    expect(opened.warnings.join()).toMatch(/private block has been removed/);
    expect(opened.plan.assumptions).toEqual({});
    expect(needleCountOf(opened.plan)).toBe(2);
    expect(evaluate(opened.plan, anatomy).metrics).toEqual(evaluate(plan, anatomy).metrics);
  });

  test('believes the standard attributes when another system has changed them', () => {
    const dataset = written();
    itemsOf(itemsOf(dataset, 'ApplicationSetupSequence')[0], 'ChannelSequence').pop();
    const opened = readRtPlan(dataset);
    expect(seedsOf(opened.plan)).toHaveLength(4);
    expect(opened.warnings.join()).toMatch(/changed by another system/);
  });

  test('names its predecessor and its reviewer', () => {
    const { header } = readRtPlan(written());
    const dataset = written(plan, {
      predecessor: header,
      review: { status: 'REJECTED', reviewer: 'Prüfer' },
    });
    expect([
      referencedUid(dataset, 'ReferencedRTPlanSequence'),
      readRtPlan(dataset).header.review,
    ]).toEqual([header.sopInstanceUid, { status: 'REJECTED', reviewer: 'Prüfer' }]);
    expect(textOf(dataset, 'SOPInstanceUID')).not.toBe(header.sopInstanceUid);
  });
});

test('our RT Dose holds our dose, capped and never wrapped, and the DVHs', () => {
  const onVoxels = freePlan([seedAt([0, -30, -15], 5)]);
  const { rtPlan, rtDose } = encodePlanObjects(
    onVoxels,
    anatomy,
    evaluate(onVoxels, anatomy).dvhs,
    { study }
  );
  const dataset = parseDicom(rtDose.bytes);
  const { grid, planUid } = readRtDose(dataset);
  const [atSeed, atOneCm] = fieldOfGrid(grid)(Float64Array.of(0, -30, -15, 10, -30, -15));
  expect(planUid).toBe(rtPlan.sopInstanceUid);
  expect(atOneCm).toBeCloseTo(5 * 18.736, 1);
  expect(atSeed).toBeCloseTo(65535 * 0.022, 2);
  const dvhs = itemsOf(dataset, 'DVHSequence');
  expect(dvhs).toHaveLength(3);
  expect(numbersOf(dvhs[0], 'DVHData').slice(0, 2)).toEqual([0.72, expect.closeTo(30, 1)]);
});
