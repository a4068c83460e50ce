import { greatest } from 'd3-array';
import { fingerprint, memoizeByObject } from '@core/base';
import { fitText } from '@core/dicom';
import { toStoredPlan, type Plan } from '@core/implant';
import type { Entry } from './state/study';

// Nothing stored is ever changed, so how a plan stands can only be told from the plans after it.

/** With a number and a count of seeds, it still fits a series description. */
const MAX_NAME_BYTES = 37;
const UNNAMED = 'Seed plan';

/** Equal for two plans that would be stored alike. */
export const planFingerprint = memoizeByObject((plan: Plan) => fingerprint(toStoredPlan(plan)));

export function samePlan(a: Plan | null | undefined, b: Plan | null | undefined): boolean {
  return Boolean(a && b && planFingerprint(a) === planFingerprint(b));
}

function momentOf({ date, time }: Entry): string {
  return date + time;
}

/** Two reviewers may each have started from the same plan, so a later review of the same seeds counts too. */
function replaces(later: Entry, earlier: Entry): boolean {
  return (
    later.predecessorUids.includes(earlier.uid) ||
    (later.review !== null &&
      later.implant !== '' &&
      later.implant === earlier.implant &&
      momentOf(later) > momentOf(earlier))
  );
}

/** The last word on a stored plan, or null if no other has replaced it. */
export function successorOf(entries: Entry[], uid: string): Entry | null {
  const line = new Set(entries.filter(entry => entry.uid === uid));
  for (const earlier of line)
    for (const entry of entries) if (replaces(entry, earlier)) line.add(entry);
  // Of two from the same second, the one further down the line wins.
  return greatest([...line].slice(1).reverse(), momentOf) ?? null;
}

/** The approved plans that would still stand after a save that replaces `uid`. */
export function otherApprovals(entries: Entry[], uid: string | undefined): Entry[] {
  return entries.filter(
    entry =>
      entry.review?.status === 'APPROVED' && entry.uid !== uid && !successorOf(entries, entry.uid)
  );
}

/** `wanted`, numbered if a stored plan has that name already. */
export function unusedName(entries: Entry[], wanted: string): string {
  const taken = new Set(entries.map(entry => entry.name));
  const name = fitText(wanted.trim(), MAX_NAME_BYTES);
  if (name && !taken.has(name)) return name;
  const isUnnamed = !name || new RegExp(`^${UNNAMED} \\d+$`).test(name);
  const numbered = (number: number): string =>
    isUnnamed ? `${UNNAMED} ${number}` : `${name.replace(/ \(\d+\)$/, '')} (${number})`;
  let number = isUnnamed ? 1 : 2;
  while (taken.has(numbered(number))) number++;
  return numbered(number);
}
