import { range } from 'd3-array';
import { structureToCover, type Anatomy } from '../anatomy';
import { clamp, round, significant } from '../base';
import { computeDoseGrid } from '../dose';
import { volumeCcAbove, type Dvh, type Dvhs } from '../evaluate';
import { boxAround, cornersOf, patientCornersOf, subtract, type Box, type Vec3 } from '../geometry';
import { doseFieldOf, seedsOf, type Plan } from '../implant';
import {
  commonModules,
  dicomDateTime,
  encodeDicom,
  reference,
  SOP_CLASS,
  type Attributes,
  type NewObject,
} from '../dicom';
import { hasDetection, POST_IMPLANT } from './stage';

const MARGIN_MM = 12;
/** Organs are covered this far from the implant, where the dose is a few percent. */
const ORGAN_REACH_MM = 40;
const MAX_VOXELS = 2_000_000;
/** 16 bits, because validators and some viewers cannot read 32. Hotter voxels are inside or beside a seed. */
const MAX_STORED = 0xffff;
const CAP_PRESCRIPTIONS = 10;
const DVH_BINS = 1000;
const DVH_PRESCRIPTIONS = 5;

function dvhItem(dvh: Dvh, roiNumber: number, prescriptionGy: number): Attributes {
  const binGy = round((DVH_PRESCRIPTIONS * prescriptionGy) / DVH_BINS, 4);
  return {
    DVHReferencedROISequence: [
      { ReferencedROINumber: roiNumber, DVHROIContributionType: 'INCLUDED' },
    ],
    DVHType: 'CUMULATIVE',
    DoseUnits: 'GY',
    DoseType: 'PHYSICAL',
    DVHDoseScaling: 1,
    DVHVolumeUnits: 'CM3',
    DVHNumberOfBins: DVH_BINS,
    // Pairs of bin width, and the volume that gets at least the bin's lower edge.
    DVHData: range(DVH_BINS).flatMap(bin => [binGy, round(volumeCcAbove(dvh, bin * binGy), 5)]),
  };
}

function boxOf(plan: Plan, anatomy: Anatomy): Box {
  const implant = [
    ...patientCornersOf(structureToCover(anatomy).solid),
    ...seedsOf(plan).map(seed => seed.positionMm),
  ];
  const { min, max } = boxAround(implant, ORGAN_REACH_MM);
  const organs = anatomy.structures
    .flatMap(({ solid }) => patientCornersOf(solid))
    .map(corner => corner.map((value, axis) => clamp(value, min[axis], max[axis])) as Vec3);
  return boxAround([...cornersOf(boxAround(implant, MARGIN_MM)), ...organs]);
}

function findStepMm({ min, max }: Box): number {
  return Math.ceil(
    Math.cbrt(subtract(max, min).reduce((product, side) => product * side) / MAX_VOXELS)
  );
}

/** A note for the reader, where the RT Dose cannot have its usual voxels of 1 mm. */
export function describeCoarseGrid(plan: Plan, anatomy: Anatomy): string | null {
  const stepMm = findStepMm(boxOf(plan, anatomy));
  return stepMm > 1
    ? `The implant is so large that its RT Dose has voxels of ${stepMm} mm in place of 1 mm. The indices here do not come from that grid.`
    : null;
}

export function writeRtDose(
  plan: Plan,
  anatomy: Anatomy,
  dvhs: Dvhs,
  options: NewObject & { planUid: string }
): Uint8Array {
  const { prescriptionGy } = plan.settings;
  const box = boxOf(plan, anatomy);
  const stepMm = findStepMm(box);
  const grid = computeDoseGrid(doseFieldOf(plan), box, stepMm);
  // The scaling is rounded first, so that what is written is what was divided by.
  const scaling = significant((CAP_PRESCRIPTIONS * prescriptionGy) / MAX_STORED, 2);
  const pixels = new DataView(new ArrayBuffer(2 * grid.doseGy.length));
  for (let i = 0; i < grid.doseGy.length; i++)
    pixels.setUint16(2 * i, Math.min(MAX_STORED, Math.round(grid.doseGy[i] / scaling)), true);
  const { date, time } = dicomDateTime(options.created);
  return encodeDicom({
    ...commonModules(options),
    SOPClassUID: SOP_CLASS.rtDose,
    Modality: 'RTDOSE',
    SeriesNumber: 901,
    SeriesDescription: `${hasDetection(plan) ? `${POST_IMPLANT} dose` : 'Dose of seed plan'}, ${seedsOf(plan).length} seeds`,
    ContentDate: date,
    ContentTime: time,
    ImagePositionPatient: [...grid.first, grid.planesZ[0]],
    ImageOrientationPatient: [1, 0, 0, 0, 1, 0],
    PixelSpacing: [stepMm, stepMm],
    SliceThickness: stepMm,
    SamplesPerPixel: 1,
    PhotometricInterpretation: 'MONOCHROME2',
    NumberOfFrames: grid.planesZ.length,
    FrameIncrementPointer: 0x3004000c,
    Rows: grid.rows,
    Columns: grid.columns,
    BitsAllocated: 16,
    BitsStored: 16,
    HighBit: 15,
    PixelRepresentation: 0,
    DoseUnits: 'GY',
    DoseType: 'PHYSICAL',
    DoseComment: `TG-43 ${plan.settings.formalism}; capped at ${Math.floor(scaling * MAX_STORED)} Gy; research use only`,
    DoseSummationType: 'PLAN',
    TissueHeterogeneityCorrection: 'WATER',
    GridFrameOffsetVector: grid.planesZ.map((_, k) => k * stepMm),
    DoseGridScaling: scaling,
    ReferencedRTPlanSequence: [reference(SOP_CLASS.rtPlan, options.planUid)],
    ReferencedStructureSetSequence: [reference(SOP_CLASS.rtStructureSet, anatomy.structureSetUid)],
    // A DVH can refer only to an ROI as it stands in the structure set.
    DVHSequence: anatomy.structures.flatMap(({ id, origin, roiNumber }) => {
      const dvh = dvhs.get(id);
      return dvh && origin === 'drawn' && roiNumber !== null
        ? [dvhItem(dvh, roiNumber, prescriptionGy)]
        : [];
    }),
    PixelData: { vr: 'OW', value: new Uint8Array(pixels.buffer) },
  });
}
