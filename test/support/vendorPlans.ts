import { SOP_CLASS } from '../../src/core/dicom/uids';
import { steps } from './structures';

// Plans with the traps that each vendor's export has, on a phantom's structures.

/** Off any grid, and inside a 30 cc phantom. */
export const VENDOR_SEEDS = steps(0, 47, 1).map(i =>
  [
    -13.3 + 8.9 * (i % 4),
    -38.2 + 8.7 * (Math.floor(i / 4) % 3),
    -3.1 - 9.3 * Math.floor(i / 12) + 0.1 * (i % 5),
  ].map(value => Number(value.toFixed(2)))
);

const point = (index: number, position: number[], weight: number) => ({
  ControlPointIndex: index,
  ControlPoint3DPosition: position,
  CumulativeTimeWeight: weight,
});

function identityFrom(structures, uid: string) {
  const { PatientName, PatientID, StudyInstanceUID, StudyDate } = structures;
  return {
    PatientName,
    PatientID,
    StudyInstanceUID,
    StudyDate,
    SeriesInstanceUID: `${uid}.1`,
    SOPInstanceUID: uid,
  };
}

function plan(
  structures,
  uid: string,
  source,
  channel: (position: number[]) => object,
  changes = {}
) {
  return {
    ...identityFrom(structures, uid),
    SOPClassUID: SOP_CLASS.rtPlan,
    Modality: 'RTPLAN',
    RTPlanLabel: 'Post plan',
    BrachyTreatmentTechnique: 'PERMANENT',
    BrachyTreatmentType: 'MANUAL',
    ReferencedStructureSetSequence: [{ ReferencedSOPInstanceUID: structures.SOPInstanceUID }],
    SourceSequence: [
      {
        SourceNumber: 1,
        SourceIsotopeName: 'I-125',
        SourceIsotopeHalfLife: 59.4,
        ReferenceAirKermaRate: 0.6,
        ...source,
      },
    ],
    ApplicationSetupSequence: VENDOR_SEEDS.map(position => ({
      ChannelSequence: [
        {
          ReferencedSourceNumber: 1,
          ChannelTotalTime: 7404142,
          BrachyControlPointSequence: [point(0, position, 0), point(1, position, 100)],
          ...channel(position),
        },
      ],
    })),
    ...changes,
  };
}

export function vendorPlans(structures) {
  const oncentra = plan(
    structures,
    '2.25.13',
    { SourceManufacturer: 'Nucletron B.V.' },
    ([x, y, z]) => ({
      BrachyControlPointSequence: [
        point(0, [x, y, z], 0),
        point(1, [x, y, z], 100),
        point(2, [x, y, z + 1], 0),
        point(3, [x, y, z + 1], 0),
      ],
    }),
    { BrachyTreatmentTechnique: 'INTERSTITIAL', BrachyTreatmentType: 'LDR' }
  );
  oncentra.SourceSequence.push({
    SourceNumber: 2,
    SourceIsotopeName: '---',
    SourceIsotopeHalfLife: 0,
    ReferenceAirKermaRate: 0,
  });
  oncentra.ApplicationSetupSequence.push({ ApplicationSetupNumber: 99 });
  return {
    variSeed: plan(structures, '2.25.011', { SourceIsotopeName: 'I-125 (STM 1251)' }, () => ({})),
    spotPro: plan(structures, '2.25.12', {}, () => ({ ChannelTotalTime: 85.696 }), {
      Manufacturer: 'Nucletron',
    }),
    oncentra,
    mim: plan(
      structures,
      '2.25.14',
      { SourceIsotopeName: 'Pd-103', SourceIsotopeHalfLife: 16.991, ReferenceAirKermaRate: 2.5 },
      position => ({
        BrachyControlPointSequence: [point(0, position, 0), point(0, position, 100)],
      })
    ),
    hdr: plan(
      structures,
      '2.25.15',
      { SourceIsotopeName: 'Ir-192', ReferenceAirKermaRate: 40000 },
      () => ({}),
      { BrachyTreatmentType: 'HDR', RTPlanLabel: 'Boost' }
    ),
    beams: plan(structures, '2.25.16', {}, () => ({}), {
      BeamSequence: [{ BeamNumber: 1 }],
      ApplicationSetupSequence: undefined,
      BrachyTreatmentType: undefined,
    }),
  };
}

/** A 32-bit grid with oblong pixels whose frames run towards the feet. `doseAt` gives Gy at many points. */
export function vendorDose(
  structures,
  planUid: string,
  doseAt: (points: Float64Array) => Float64Array,
  changes = {}
) {
  const [xs, ys, zs] = [steps(-30, 30, 1.5), steps(-55, 15, 1), steps(10, -50, -2)];
  const doseGy = doseAt(
    Float64Array.from(zs.flatMap(z => ys.flatMap(y => xs.flatMap(x => [x, y, z]))))
  );
  return {
    ...identityFrom(structures, '2.25.21'),
    SOPClassUID: SOP_CLASS.rtDose,
    Modality: 'RTDOSE',
    FrameOfReferenceUID: structures.FrameOfReferenceUID,
    ImagePositionPatient: [xs[0], ys[0], zs[0]],
    ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
    PixelSpacing: [1, 1.5],
    Rows: ys.length,
    Columns: xs.length,
    NumberOfFrames: zs.length,
    BitsAllocated: 32,
    DoseUnits: 'GY',
    DoseGridScaling: 0.001,
    GridFrameOffsetVector: zs.map(z => z - zs[0]),
    ReferencedRTPlanSequence: [{ ReferencedSOPInstanceUID: planUid }],
    PixelData: {
      vr: 'OW',
      value: new Uint8Array(Uint32Array.from(doseGy, dose => Math.round(1000 * dose)).buffer),
    },
    ...changes,
  };
}
