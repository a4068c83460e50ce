import type { Anatomy } from '../anatomy';
import { InputError } from '../base';
import type { Dvhs } from '../evaluate';
import { seedsOf, type Plan } from '../implant';
import type { PlanHeader, Review } from './planHeader';
import { newUid, type NewObject, type Study } from '../dicom';
import { writeRtDose } from './writeRtDose';
import { writeRtPlan } from './writeRtPlan';

export interface EncodedObject {
  sopInstanceUid: string;
  seriesInstanceUid: string;
  bytes: Uint8Array;
}

export interface PlanObjects {
  rtPlan: EncodedObject;
  rtDose: EncodedObject;
}

export interface Provenance {
  study: Study;
  predecessor?: PlanHeader | null;
  review?: Review | null;
  name?: string;
}

function encodeNew(
  anatomy: Anatomy,
  study: Study,
  write: (identity: NewObject) => Uint8Array
): EncodedObject {
  const needed = {
    StudyInstanceUID: study.StudyInstanceUID,
    SOPInstanceUID: anatomy.structureSetUid,
    FrameOfReferenceUID: anatomy.frameOfReferenceUid,
  };
  const missing = Object.entries(needed).find(([, uid]) => !/^[\d.]{1,64}$/.test(uid));
  if (missing)
    throw new InputError(
      `The structure set has no valid ${missing[0]}, so no RT Plan can refer to it. Export it again.`
    );
  const uids = { sopInstanceUid: newUid(), seriesInstanceUid: newUid() };
  return {
    ...uids,
    bytes: write({
      ...uids,
      study,
      frameOfReferenceUid: anatomy.frameOfReferenceUid,
      created: new Date(),
    }),
  };
}

/** A new RT Plan instance, in a series of its own. */
export function encodeRtPlan(plan: Plan, anatomy: Anatomy, provenance: Provenance): EncodedObject {
  if (!seedsOf(plan).length)
    throw new InputError(
      'The plan has no seeds, so there is nothing to write. Optimize, or add seeds.'
    );
  return encodeNew(anatomy, provenance.study, identity =>
    writeRtPlan(plan, anatomy, { ...identity, ...provenance })
  );
}

/** A new RT Dose instance for the RT Plan `planUid`, in a series of its own. */
export function encodeRtDose(
  plan: Plan,
  anatomy: Anatomy,
  dvhs: Dvhs,
  study: Study,
  planUid: string
): EncodedObject {
  return encodeNew(anatomy, study, identity =>
    writeRtDose(plan, anatomy, dvhs, { ...identity, planUid })
  );
}

export function encodePlanObjects(
  plan: Plan,
  anatomy: Anatomy,
  dvhs: Dvhs,
  provenance: Provenance
): PlanObjects {
  const rtPlan = encodeRtPlan(plan, anatomy, provenance);
  return {
    rtPlan,
    rtDose: encodeRtDose(plan, anatomy, dvhs, provenance.study, rtPlan.sopInstanceUid),
  };
}
