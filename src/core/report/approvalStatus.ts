import { displayDateTime, displayName } from '../dicom';
import type { PlanHeader } from '../rt';

type ApprovalStatus = Pick<PlanHeader, 'review' | 'supersededBy'>;

/** Whether a stored plan is approved, rejected or replaced. A replaced plan's review no longer stands. */
export function describeApproval(header: ApprovalStatus | null): string {
  const review = header?.review;
  const reviewed =
    review &&
    `${review.status === 'APPROVED' ? 'Approved' : 'Rejected'} by ${displayName(review.reviewer)}`;
  if (!header?.supersededBy) return reviewed ?? 'Unapproved';
  return reviewed
    ? `Superseded (was ${reviewed[0].toLowerCase()}${reviewed.slice(1)})`
    : 'Superseded';
}

export function supersededWarnings(header: ApprovalStatus | null): string[] {
  const later = header?.supersededBy;
  if (!later) return [];
  return [
    `This plan is superseded by "${later.label}" (${displayDateTime(later.date, later.time)}, ${describeApproval(later)}).`,
  ];
}
