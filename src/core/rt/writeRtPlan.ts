import { structureToCover, type Anatomy } from '../anatomy';
import { RESEARCH_NOTICE, round } from '../base';
import { seedsOf, type Plan } from '../implant';
import { seedModelOf } from '../settings';
import {
  commonModules,
  dicomDateTime,
  encodeDicom,
  fitText,
  newUid,
  reference,
  SOP_CLASS,
  type Attributes,
  type NewObject,
} from '../dicom';
import { applicationSetups } from './applicationSetups';
import type { PlanHeader, Review } from './planHeader';
import { privateBlock } from './privateBlock';
import { describeStage, hasDetection, POST_IMPLANT, withStage } from './stage';

export interface RtPlanOptions extends NewObject {
  /** The stored plan that this one replaces. */
  predecessor?: PlanHeader | null;
  review?: Review | null;
  name?: string;
}

/** The hour of the implant is not known, and no other is nearer to all of the day. */
const NOON = '120000';

/**
 * The standard asks this only of sources whose air kerma rate is zero. dciodvfy compares whole
 * numbers, so it demands it below 1 U and forbids it from there on.
 */
export function sourceStrength(strengthU: number): number | undefined {
  return strengthU < 1 ? strengthU : undefined;
}

function sourceItem(
  { settings, assumptions }: Plan,
  strengthU: number,
  number: number,
  strengthAt: { date: string; time: string }
): Attributes {
  const model = seedModelOf(settings);
  return {
    SourceNumber: number,
    SourceType: settings.formalism === '1d-point' ? 'POINT' : 'LINE',
    ActiveSourceLength: round(10 * model.activeLengthCm, 3),
    ...(!assumptions?.source && {
      SourceManufacturer: model.manufacturer && fitText(model.manufacturer, 64),
      SourceModelID: fitText(model.aliases.at(0) ?? model.id, 16),
      // With this, dose can be recomputed even if the private block is lost.
      SourceDescription: `${model.id}, TG-43 ${settings.formalism}`,
    }),
    SourceIsotopeName: model.isotope,
    SourceIsotopeHalfLife: model.halfLifeDays,
    SourceStrengthUnits: 'AIR_KERMA_RATE',
    ReferenceAirKermaRate: strengthU,
    SourceStrength: sourceStrength(strengthU),
    SourceStrengthReferenceDate: strengthAt.date,
    SourceStrengthReferenceTime: strengthAt.time,
  };
}

/** Half of an ROI is no ROI, and must not pass for the whole in another reader. */
function prescribedTo(anatomy: Anatomy): Attributes {
  const { label, roiNumber } = structureToCover(anatomy);
  return anatomy.target.origin === 'derived'
    ? {
        DoseReferenceStructureType: 'SITE',
        DoseReferenceDescription: fitText(`${label} of ${anatomy.target.name}`, 64),
      }
    : { DoseReferenceStructureType: 'VOLUME', ReferencedROINumber: roiNumber };
}

export function writeRtPlan(plan: Plan, anatomy: Anatomy, options: RtPlanOptions): Uint8Array {
  const { predecessor, review, name = hasDetection(plan) ? POST_IMPLANT : 'Seed plan' } = options;
  const seeds = seedsOf(plan);
  const strengths = [...new Set(seeds.map(seed => seed.strengthU))];
  const now = dicomDateTime(options.created);
  // Another system's seeds keep the date of their strength.
  const { implantDate } = plan.settings.order;
  const implantAt = implantDate ? { date: implantDate.replaceAll('-', ''), time: NOON } : now;
  const strengthAt =
    (plan.kind === 'found' && !plan.detection?.isOurs && predecessor?.strengthAt) || implantAt;
  return encodeDicom({
    ...commonModules(options),
    SOPClassUID: SOP_CLASS.rtPlan,
    Modality: 'RTPLAN',
    SeriesNumber: 900,
    SeriesDescription: `${fitText(withStage(plan, name), 42)}, ${seeds.length} seeds${review ? `, ${review.status.toLowerCase()}` : ''}`,
    RTPlanLabel: fitText(name, 16),
    RTPlanName: options.name && fitText(name, 64),
    RTPlanDescription: describeStage(plan) + RESEARCH_NOTICE,
    RTPlanDate: now.date,
    RTPlanTime: now.time,
    PlanIntent: 'RESEARCH',
    RTPlanGeometry: 'PATIENT',
    ReferencedStructureSetSequence: [reference(SOP_CLASS.rtStructureSet, anatomy.structureSetUid)],
    ReferencedRTPlanSequence: predecessor
      ? [
          {
            ...reference(SOP_CLASS.rtPlan, predecessor.sopInstanceUid),
            RTPlanRelationship: 'PREDECESSOR',
          },
        ]
      : undefined,
    DoseReferenceSequence: [
      {
        DoseReferenceNumber: 1,
        DoseReferenceUID: newUid(),
        ...prescribedTo(anatomy),
        DoseReferenceType: 'TARGET',
        // What was only assumed must not pass for a fact in another reader.
        TargetPrescriptionDose: plan.assumptions?.prescriptionGy
          ? undefined
          : plan.settings.prescriptionGy,
      },
    ],
    BrachyTreatmentTechnique: 'PERMANENT',
    BrachyTreatmentType: 'LDR',
    TreatmentMachineSequence: [{ TreatmentMachineName: null }],
    SourceSequence: strengths.map((strengthU, i) => sourceItem(plan, strengthU, i + 1, strengthAt)),
    ...applicationSetups(plan, strengths),
    ApprovalStatus: review?.status ?? 'UNAPPROVED',
    ...(review && {
      ReviewDate: now.date,
      ReviewTime: now.time,
      ReviewerName: fitText(review.reviewer, 64),
    }),
    ...privateBlock(plan),
  });
}
