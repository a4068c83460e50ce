import { greatest } from 'd3-array';
import { fitText } from '../dicom';
import type { PlanHeader } from '../rt';
import type { Case, CaseObject } from './case';

// Nothing stored is ever changed, so a plan's approval status can only be told from the plans after it.

/** With a number and a count of seeds, it still fits a series description. */
const MAX_NAME_BYTES = 37;
const UNNAMED = 'Seed plan';

function momentOf({ date, time }: CaseObject): string {
  return date + time;
}

function hasSameSeeds(a: CaseObject, b: CaseObject): boolean {
  return a.implant !== '' && a.implant === b.implant;
}

/** Two reviewers may each have started from the same plan, so a later review of the same seeds counts too. */
function follows(later: CaseObject, earlier: CaseObject): boolean {
  return (
    later.predecessorUids.includes(earlier.uid) ||
    (later.review !== null && hasSameSeeds(later, earlier) && momentOf(later) > momentOf(earlier))
  );
}

/** A draft leaves an approval as it is, and so does the rejection of other seeds. */
function canReplace(later: CaseObject, earlier: CaseObject): boolean {
  if (earlier.review?.status !== 'APPROVED') return true;
  return (
    later.review?.status === 'APPROVED' || (later.review !== null && hasSameSeeds(later, earlier))
  );
}

/** The last word on a stored plan, or null if no other has replaced it. */
export function findSuccessor(
  { plans }: Case,
  uid: string
): (CaseObject & { hasSameSeeds: boolean }) | null {
  const plan = plans.find(known => known.uid === uid);
  if (!plan) return null;
  const line = new Set([plan]);
  for (const earlier of line)
    for (const other of plans) if (follows(other, earlier)) line.add(other);
  const later = [...line].filter(other => other.uid !== uid && canReplace(other, plan));
  // Of two from the same second, the one further down the line wins.
  later.reverse();
  const lastReview = greatest(
    later.filter(other => other.review && hasSameSeeds(other, plan)),
    momentOf
  );
  // A rejection must not be hidden by the versions that were made because of it.
  const last = lastReview?.review?.status === 'REJECTED' ? lastReview : greatest(later, momentOf);
  return last ? { ...last, hasSameSeeds: hasSameSeeds(last, plan) } : null;
}

export function withSuccessor(patientCase: Case, header: PlanHeader): PlanHeader {
  return { ...header, supersededBy: findSuccessor(patientCase, header.sopInstanceUid) };
}

export function listApprovedPlans(patientCase: Case): CaseObject[] {
  return patientCase.plans.filter(
    ({ review, uid }) => review?.status === 'APPROVED' && !findSuccessor(patientCase, uid)
  );
}

/** The plans that would still be approved if a new version of `uid` were. */
export function listOtherApprovals(patientCase: Case, uid: string | undefined): CaseObject[] {
  const line = new Set([uid]);
  for (const later of line)
    for (const earlier of patientCase.plans.find(plan => plan.uid === later)?.predecessorUids ?? [])
      line.add(earlier);
  return listApprovedPlans(patientCase).filter(plan => !line.has(plan.uid));
}

/** The plans that are neither rejected nor replaced. Where some of them are approved, only those. */
export function listPlansInForce(patientCase: Case): CaseObject[] {
  const approved = listApprovedPlans(patientCase);
  return approved.length
    ? approved
    : patientCase.plans.filter(({ review, uid }) => !review && !findSuccessor(patientCase, uid));
}

/** The latest structure set that was made after `uid` in the same frame of reference, if there is one. */
export function findNewerContours({ structureSets }: Case, uid: string): CaseObject | null {
  const used = structureSets.find(set => set.uid === uid);
  if (!used) return null;
  const newer = structureSets.filter(
    set =>
      set.predecessorUids.includes(uid) ||
      (set.frameOfReferenceUid === used.frameOfReferenceUid &&
        used.date !== '' &&
        momentOf(set) > momentOf(used) &&
        !used.predecessorUids.includes(set.uid))
  );
  return greatest(newer, momentOf) ?? null;
}

/** `wanted`, numbered if a stored plan has that name already. */
export function findUnusedName({ plans }: Case, wanted: string): string {
  const taken = new Set(plans.map(plan => plan.name));
  const name = fitText(wanted.trim(), MAX_NAME_BYTES);
  if (name && !taken.has(name)) return name;
  const isUnnamed = !name || new RegExp(`^${UNNAMED} \\d+$`).test(name);
  const numbered = (number: number): string =>
    isUnnamed ? `${UNNAMED} ${number}` : `${name.replace(/ \(\d+\)$/, '')} (${number})`;
  let number = isUnnamed ? 1 : 2;
  while (taken.has(numbered(number))) number++;
  return numbered(number);
}
