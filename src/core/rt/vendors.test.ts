import { attributesOf, rawDicom } from '../../../test/support/rawDicom';
import {
  anatomyOf,
  freePlan,
  phantomStructures,
  seedAt,
  steps,
} from '../../../test/support/structures';
import { VENDOR_SEEDS, vendorDose, vendorPlans } from '../../../test/support/vendorPlans';
import { evaluateImplant } from '../../index';
import { voxelCentres } from '../dose/doseGrid';
import { evaluate } from '../evaluate/evaluator';
import { doseFieldOf, needleCountOf, seedsOf, withChanges } from '../implant/plan';
import { parseDicom } from '../dicom/parse';
import { encodePlanObjects, encodeRtPlan } from './planObjects';
import { readRtDose } from './readRtDose';
import { readRtPlan } from './readRtPlan';
import { studyOf } from '../dicom/study';

const structures = phantomStructures();
const study = studyOf(parseDicom(rawDicom(structures)));
const reread = attributes => readRtPlan(parseDicom(rawDicom(attributes)));
const withChannels = change => {
  const { variSeed } = vendorPlans(structures);
  variSeed.ApplicationSetupSequence.forEach(({ ChannelSequence: [channel] }, i) =>
    change(channel, i)
  );
  return reread(variSeed);
};
const prescribing = (...targets) => ({
  ...plans.variSeed,
  DoseReferenceSequence: targets.map(([TargetPrescriptionDose, ReferencedROINumber]) => ({
    DoseReferenceType: 'TARGET',
    TargetPrescriptionDose,
    ReferencedROINumber,
  })),
});
const plans = vendorPlans(structures);
const check = (rtPlan, rtDose, settings) =>
  evaluateImplant(
    {
      rtStruct: rawDicom(structures),
      rtPlan: rawDicom(rtPlan),
      rtDose: rtDose && rawDicom(rtDose),
    },
    settings
  );
const bard = doseFieldOf(
  freePlan(
    VENDOR_SEEDS.map(position => seedAt(position, 0.6)),
    { source: 'i125-bard-stm1251' }
  )
);

test.each([
  ['variSeed', 'i125-bard-stm1251', false, 144],
  ['spotPro', 'i125-selectseed-130-002', true, 144],
  ['oncentra', 'i125-selectseed-130-002', true, 144],
  ['mim', 'pd103-theragenics-200', true, 125],
])(
  '%s: every seed is found, and what is assumed is said',
  (name, source, isAssumed, prescriptionGy) => {
    const { plan: opened } = reread(plans[name]);
    const { assumptions } = opened;
    expect(seedsOf(opened).map(seed => seed.positionMm)).toEqual(VENDOR_SEEDS);
    expect(opened.settings).toMatchObject({ source, prescriptionGy });
    expect([Boolean(assumptions.source), Boolean(assumptions.prescriptionGy)]).toEqual([
      isAssumed,
      true,
    ]);
  }
);

test('what the user chooses is no longer assumed, but the isotope cannot change', () => {
  expect(check(plans.spotPro, null, { source: 'i125-6711', prescriptionGy: 145 })).toMatchObject({
    warnings: [],
    needleCount: null,
    settings: { source: 'i125-6711' },
  });
  expect(() => check(plans.mim, null, { source: 'i125-6711' })).toThrow(/seeds are Pd-103/);
});

test('a strength that the user gives is that of every seed', () => {
  expect(
    new Set(check(plans.variSeed, null, { strengthU: 0.3 }).seeds.map(seed => seed.strengthU))
  ).toEqual(new Set([0.3]));
});

test('a value that overrides the stored one is warned of', () => {
  expect(check(plans.variSeed, null, { strengthU: 0.3 }).warnings).toContain(
    "Strength is set to 0.3 U, but the original plan has 0.6 U. These figures are not that plan's."
  );
});

test('other kinds of plan are declined by name', () => {
  expect(() => reread(plans.hdr)).toThrow(/"Boost" is an HDR/);
  expect(() => reread(plans.beams)).toThrow(/external-beam/);
  const temporary = vendorPlans(structures).oncentra;
  temporary.ApplicationSetupSequence[0].ChannelSequence[0].ChannelTotalTime = 345_600;
  expect(() => reread(temporary)).toThrow(/temporary implant/);
});

test('a plan for another structure set says so, and one in another frame of reference is refused', () => {
  expect(
    check({
      ...plans.variSeed,
      ReferencedStructureSetSequence: [{ ReferencedSOPInstanceUID: '1.9' }],
    }).warnings.join()
  ).toMatch(/different structure set/);
  expect(() => check({ ...plans.variSeed, FrameOfReferenceUID: '1.9' })).toThrow(
    /frame of reference/
  );
});

test.each([
  ['relative offsets', {}],
  ['absolute offsets', { GridFrameOffsetVector: steps(10, -50, -2) }],
])('a dose 3 %% too high is found so, with %s', (_name, changes) => {
  const { doseComparison, warnings } = check(
    plans.variSeed,
    vendorDose(structures, '2.25.011', points => bard(points).map(dose => dose / 0.97), changes)
  );
  expect(doseComparison.differences).toMatchObject({
    medianPercent: expect.closeTo(-3, 2),
    maxAbsPercent: expect.closeTo(3, 2),
  });
  expect(warnings.join()).toMatch(/differs from the RT Dose by -3.0 %/);
});

test('what was assumed stays an assumption once stored, with or without the private block', () => {
  const { plan } = reread(plans.spotPro);
  const stored = subject =>
    attributesOf(
      parseDicom(
        encodeRtPlan(subject, anatomyOf(structures), {
          study,
        }).bytes
      )
    );
  const stripped = subject => ({ ...stored(subject), 30090010: undefined, 30091001: undefined });
  expect(reread(stored(plan)).plan).toEqual(plan);
  expect(Object.keys(reread(stripped(plan)).plan.assumptions)).toEqual([
    'source',
    'prescriptionGy',
  ]);
  const confirmed = withChanges(plan, { source: plan.settings.source, prescriptionGy: 110 });
  expect(reread(stripped(confirmed)).stated).toMatchObject({
    source: 'i125-selectseed-130-002',
    prescriptionGy: 110,
  });
});

test.each([
  ['OncoSeed 6711', 'i125-6711'],
  ['stm-1251', 'i125-bard-stm1251'],
  ['IAI-125A', 'i125-isoaid-iai-125a'],
  ['selectSeed, lot 2023-01', 'i125-selectseed-130-002'],
  ['OncoSeed 9011', undefined],
  ['order 1230145', undefined],
  ['AgX100 in place of 6711', undefined],
])('the source "%s" names the model %s', (SourceDescription, source) => {
  const [item] = plans.spotPro.SourceSequence;
  expect(
    reread({ ...plans.spotPro, SourceSequence: [{ ...item, SourceDescription }] }).stated.source
  ).toBe(source);
});

test('a boost is not taken for the prescription, and a prescription for another ROI is named', () => {
  const boosted = check(prescribing([216], [110, 1]));
  expect([boosted.settings.prescriptionGy, boosted.warnings]).toEqual([
    110,
    [expect.stringMatching(/prescribes 216 and 110 Gy/)],
  ]);
  expect(check(prescribing([110, 1])).warnings).toEqual([]);
  expect(check(prescribing([110, 2])).warnings.join()).toMatch(/prescription is for "Urethra"/);
});

test('a channel of no time holds no seed, unless no channel has a time', () => {
  const opened = withChannels((channel, i) => i < 3 && (channel.ChannelTotalTime = 0));
  expect([seedsOf(opened.plan).length, opened.warnings]).toEqual([
    45,
    [expect.stringMatching(/^3 channels/)],
  ]);
  expect(seedsOf(withChannels(channel => (channel.ChannelTotalTime = 0)).plan)).toHaveLength(48);
});

test('a source that moves is warned of', () => {
  const { warnings } = withChannels(
    (channel, i) =>
      i === 0 && (channel.BrachyControlPointSequence[0].ControlPoint3DPosition = [0, 0, 0])
  );
  expect(warnings.join()).toMatch(/In 1 channel the source moves/);
});

test.each([
  ['by needle', i => 1 + (i % 12), 12],
  ['all alike', () => 1, null],
  ['by seed', i => 1 + i, null],
])(
  'applicators numbered %s count as needles only if their seeds line up',
  (_name, numberOf, needles) => {
    expect(
      needleCountOf(
        withChannels((channel, i) => (channel.SourceApplicatorNumber = numberOf(i))).plan
      )
    ).toBe(needles);
  }
);

test("an effective dose is passed over, and a sum of plans is not taken for this plan's", () => {
  const dose = changes => vendorDose(structures, '2.25.011', bard, changes);
  expect(check(plans.variSeed, dose({ DoseType: 'EFFECTIVE' })).warnings.join()).toMatch(
    /EFFECTIVE/
  );
  const ReferencedRTPlanSequence = ['2.25.011', '2.25.16'].map(uid => ({
    ReferencedSOPInstanceUID: uid,
  }));
  expect(check(plans.variSeed, dose({ ReferencedRTPlanSequence })).warnings.join()).toMatch(
    /does not name this plan/
  );
  expect(() => parseDicom(rawDicom(dose({}), 'big'))).toThrow(/32-bit pixels in big endian/);
});

test('a tilted dose grid with rounded cosines stays in its place, far from the origin', () => {
  const changes = {
    ImagePositionPatient: [10, 200, -740],
    ImageOrientationPatient: [1, 0, 0, 0, 0.985, 0.174],
  };
  const { grid } = readRtDose(
    parseDicom(rawDicom(vendorDose(structures, '2.25.011', bard, changes)))
  );
  expect([...voxelCentres(grid, grid.planesZ.at(-1)).subarray(0, 3)]).toEqual(
    changes.ImagePositionPatient.map(value => expect.closeTo(value, 3))
  );
});

test('a copy stored with another seed model goes on saying so, and its dose is no independent check', () => {
  const anatomy = anatomyOf(structures);
  const plan = withChanges(reread(plans.variSeed).plan, { source: 'i125-6711' });
  const { rtPlan, rtDose } = encodePlanObjects(plan, anatomy, evaluate(plan, anatomy).dvhs, {
    study,
  });
  const { warnings, doseComparison } = evaluateImplant({
    rtStruct: rawDicom(structures),
    rtPlan: rtPlan.bytes,
    rtDose: rtDose.bytes,
  });
  expect(warnings).toEqual([
    expect.stringMatching(/144 Gy is assumed/),
    expect.stringMatching(/original plan has i125-bard-stm1251/),
  ]);
  expect(doseComparison.isIndependent).toBe(false);
  expect(
    check(plans.variSeed, vendorDose(structures, '2.25.011', bard)).doseComparison.isIndependent
  ).toBe(true);
});
