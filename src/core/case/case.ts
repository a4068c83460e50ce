import { fingerprint } from '../base';
import {
  isSegmentation,
  itemsOf,
  numbersOf,
  referencedUid,
  rtKindOf,
  textOf,
  type Dataset,
  type RtKind,
} from '../dicom';
import { readPlanHeader, type Review } from '../rt';

/** What a case needs to know of a structure set, plan or dose. */
export interface CaseObject {
  kind: RtKind | 'SEG';
  uid: string;
  label: string;
  /** When it was made or, if it has a review, reviewed. */
  date: string;
  time: string;
  frameOfReferenceUid: string;
  /** The objects of which it is a new version. */
  predecessorUids: string[];
  /** For a plan, its RT Plan Name. */
  name: string;
  /** Only a plan has one: approved contours are no approved plan. */
  review: Review | null;
  /** For a plan, a fingerprint of its seeds and prescription. */
  implant: string;
  /** For a dose, the plan that it names. */
  planUid: string;
}

/** What is known of one patient, from a folder, a zip or a PACS alike. */
export interface Case {
  structureSets: CaseObject[];
  plans: CaseObject[];
  doses: CaseObject[];
}

/** The first of these that an object has tells when it was made. */
const MOMENTS = ['RTPlan', 'Series', 'StructureSet', 'InstanceCreation'];

/** The attributes that `readCaseObject` reads. */
export const CASE_KEYWORDS = [
  ...['Review', ...MOMENTS].flatMap(moment => [`${moment}Date`, `${moment}Time`]),
  'SOPClassUID',
  'SOPInstanceUID',
  'Modality',
  'SeriesDescription',
  'FrameOfReferenceUID',
  'StructureSetLabel',
  'StructureSetROISequence',
  'PredecessorStructureSetSequence',
  'RTPlanLabel',
  'RTPlanName',
  'ApprovalStatus',
  'ReviewerName',
  'ReferencedRTPlanSequence',
  'ApplicationSetupSequence',
  'SourceSequence',
  'DoseReferenceSequence',
];

function itemsAt(dataset: Dataset, ...path: string[]): Dataset[] {
  return path.reduce((items, keyword) => items.flatMap(item => itemsOf(item, keyword)), [dataset]);
}

function fingerprintImplant(plan: Dataset): string {
  const positions = itemsAt(
    plan,
    'ApplicationSetupSequence',
    'ChannelSequence',
    'BrachyControlPointSequence'
  ).flatMap(point => numbersOf(point, 'ControlPoint3DPosition'));
  const doses = [
    ...itemsOf(plan, 'SourceSequence').flatMap(item => numbersOf(item, 'ReferenceAirKermaRate')),
    ...itemsOf(plan, 'DoseReferenceSequence').flatMap(item =>
      numbersOf(item, 'TargetPrescriptionDose')
    ),
  ];
  return positions.length ? fingerprint([...positions, ...doses]) : '';
}

/** Null for an image, or any other object that is no part of a case. */
export function readCaseObject(dataset: Dataset): CaseObject | null {
  const kind = isSegmentation(dataset) ? 'SEG' : rtKindOf(dataset);
  if (!kind) return null;
  const text = (keyword: string): string => textOf(dataset, keyword);
  const review = kind === 'RTPLAN' ? readPlanHeader(dataset).review : null;
  const moment =
    [...(review ? ['Review'] : []), ...MOMENTS].find(name => text(`${name}Date`)) ?? 'Series';
  const predecessors = [
    ...itemsOf(dataset, 'PredecessorStructureSetSequence'),
    ...itemsOf(dataset, 'ReferencedRTPlanSequence').filter(
      plan => textOf(plan, 'RTPlanRelationship') === 'PREDECESSOR'
    ),
  ];
  return {
    kind,
    uid: text('SOPInstanceUID'),
    label:
      text('StructureSetLabel') ||
      text('SeriesDescription') ||
      text('RTPlanLabel') ||
      text('Modality'),
    date: text(`${moment}Date`),
    time: text(`${moment}Time`),
    frameOfReferenceUid:
      textOf(itemsOf(dataset, 'StructureSetROISequence').at(0), 'ReferencedFrameOfReferenceUID') ||
      text('FrameOfReferenceUID'),
    predecessorUids: predecessors.map(item => textOf(item, 'ReferencedSOPInstanceUID')),
    name: text('RTPlanName'),
    review,
    implant: fingerprintImplant(dataset),
    planUid: referencedUid(dataset, 'ReferencedRTPlanSequence'),
  };
}

export function buildCase(objects: CaseObject[]): Case {
  return {
    structureSets: objects.filter(({ kind }) => kind === 'RTSTRUCT' || kind === 'SEG'),
    plans: objects.filter(({ kind }) => kind === 'RTPLAN'),
    doses: objects.filter(({ kind }) => kind === 'RTDOSE'),
  };
}

export function readCase(datasets: Dataset[]): Case {
  return buildCase(datasets.flatMap(dataset => readCaseObject(dataset) ?? []));
}
