import { displayDateTime, displayName } from '../dicom';
import type { PlanHeader, Review } from '../rt';
import type { CaseObject } from './case';

type Reviewed = Pick<PlanHeader, 'review' | 'supersededBy'>;

export type ApprovalStatus = 'unapproved' | 'approved' | 'rejected' | 'superseded';

export function findApprovalStatus(header: Reviewed | null): ApprovalStatus {
  const later = header?.supersededBy;
  if (later)
    return later.review?.status === 'REJECTED' && later.hasSameSeeds ? 'rejected' : 'superseded';
  if (!header?.review) return 'unapproved';
  return header.review.status === 'APPROVED' ? 'approved' : 'rejected';
}

function describeReview({ status, reviewer }: Review): string {
  const verb = status === 'APPROVED' ? 'approved' : 'rejected';
  return displayName(reviewer) ? `${verb} by ${displayName(reviewer)}` : verb;
}

/** Such as "Approved by Lee", or "Rejected by Kim (was approved by Lee)". */
export function describeApproval(header: Reviewed | null): string {
  const { review, supersededBy: later } = header ?? {};
  const own = review ? describeReview(review) : 'unapproved';
  const rejection = findApprovalStatus(header) === 'rejected' && later?.review;
  const now = rejection ? describeReview(rejection) : later ? 'superseded' : own;
  const text = later && review && now !== own ? `${now} (was ${own})` : now;
  return text[0].toUpperCase() + text.slice(1);
}

/** Such as `"Contours", 2026-03-01 14:05`. */
export function describeCaseObject({
  label,
  date,
  time,
}: Pick<CaseObject, 'label' | 'date' | 'time'>): string {
  return [`"${label}"`, displayDateTime(date, time)].filter(Boolean).join(', ');
}

export function approvalWarnings(header: Reviewed | null): string[] {
  const later = header?.supersededBy;
  const status = findApprovalStatus(header);
  const rejection = status === 'rejected' && (later?.review ?? header?.review);
  if (rejection)
    return [
      `This plan was ${describeReview(rejection)}${later ? `, in the later version ${describeCaseObject(later)}` : ''}.`,
    ];
  return later
    ? [
        `This plan is superseded by "${later.label}" (${displayDateTime(later.date, later.time)}, ${describeApproval(later)}).`,
      ]
    : [];
}
