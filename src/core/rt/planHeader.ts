import { itemsOf, numberOf, referencedUid, textOf, type Dataset } from '../dicom';
import { statedPrescription } from './readPrescription';

export interface Review {
  status: 'APPROVED' | 'REJECTED';
  reviewer: string;
}

/** The plan that has replaced another. */
interface Successor extends Pick<PlanHeader, 'label' | 'date' | 'time' | 'review'> {
  hasSameSeeds: boolean;
}

/** What identifies a stored RT Plan, whatever its kind. */
export interface PlanHeader {
  sopInstanceUid: string;
  structureSetUid: string;
  /** Empty in some systems' plans. */
  frameOfReferenceUid: string;
  label: string;
  /** Longer than the label, and often empty. */
  name: string;
  date: string;
  time: string;
  review: Review | null;
  /** The last plan to replace it. No file says this of itself: it is told from the case's other plans. */
  supersededBy?: Successor | null;
  /** The ROI that the prescription is for. */
  prescribedRoi: number | null;
  strengthAt: { date: string; time: string } | null;
}

function readReview(plan: Dataset): Review | null {
  const status = textOf(plan, 'ApprovalStatus');
  return status === 'APPROVED' || status === 'REJECTED'
    ? { status, reviewer: textOf(plan, 'ReviewerName') }
    : null;
}

export function readPlanHeader(dataset: Dataset): PlanHeader {
  const source = itemsOf(dataset, 'SourceSequence').find(item =>
    numberOf(item, 'ReferenceAirKermaRate')
  );
  const strengthDate = textOf(source, 'SourceStrengthReferenceDate');
  return {
    sopInstanceUid: textOf(dataset, 'SOPInstanceUID'),
    structureSetUid: referencedUid(dataset, 'ReferencedStructureSetSequence'),
    frameOfReferenceUid: textOf(dataset, 'FrameOfReferenceUID'),
    label: textOf(dataset, 'RTPlanLabel') || 'RT Plan',
    name: textOf(dataset, 'RTPlanName'),
    date: textOf(dataset, 'RTPlanDate'),
    time: textOf(dataset, 'RTPlanTime'),
    review: readReview(dataset),
    prescribedRoi: statedPrescription(dataset)?.roiNumber ?? null,
    strengthAt: strengthDate
      ? { date: strengthDate, time: textOf(source, 'SourceStrengthReferenceTime') || '000000' }
      : null,
  };
}
