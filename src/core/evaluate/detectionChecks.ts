import type { Anatomy } from '../anatomy';
import { countOf } from '../base';
import { SEARCH_MARGIN_MM } from '../ct';
import { displayDateTime } from '../dicom';
import { detectionOf, type FoundPlan } from '../implant';

/** As year-month-day; null where it is not known. */
export interface Dates {
  implantDate: string | null;
  scanDate: string | null;
  daysSinceImplant: number | null;
}

const DAY_MS = 86_400_000;
/** Dosimetry is usually done within two months, so far more suggests a wrong date. */
const PLAUSIBLE_DAYS = 365;
const FEWEST_IMPLANTED = 10;
const MOST_UNCERTAIN = 0.3;

/** `studyDate` stands in for the day of a scan that Seed Plan did not search. */
export function datesOf(plan: FoundPlan, studyDate = ''): Dates {
  const { implantDate } = plan.settings.order;
  const scanned = displayDateTime(detectionOf(plan).scanDate || studyDate);
  const scanDate = /^\d{4}-\d\d-\d\d$/.test(scanned) && Date.parse(scanned) ? scanned : null;
  const daysSinceImplant =
    implantDate && scanDate ? (Date.parse(scanDate) - Date.parse(implantDate)) / DAY_MS : null;
  return { implantDate, scanDate, daysSinceImplant };
}

function counted(plan: FoundPlan): string {
  return detectionOf(plan).corrections ? 'counted' : 'found';
}

/** Why the seeds may not be those that are in the patient. */
export function uncertainDetection(plan: FoundPlan): string[] {
  const { isOurs, implantedCount, uncertainSpots } = detectionOf(plan);
  const found = plan.seeds.length;
  const uncertainCount = uncertainSpots.filter(spot => spot.isSeed).length;
  return [
    found > (implantedCount ?? found) &&
      `${countOf(found - (implantedCount ?? 0), 'seed')} extra: ${found} ${counted(plan)} but ${implantedCount} implanted. All count towards the dose until you delete the false ones.`,
    uncertainCount > 0 &&
      `${countOf(uncertainCount, 'uncertain seed')} not yet reviewed. The dose includes ${uncertainCount > 1 ? 'them' : 'it'}.`,
    uncertainCount > MOST_UNCERTAIN * found &&
      'So many uncertain seeds suggest that the finder has misjudged this scan. Check every seed, and the count.',
    isOurs &&
      found < FEWEST_IMPLANTED &&
      implantedCount !== found &&
      'These are too few seeds for a usual implant. Check that they are not markers or clips.',
  ].filter(warning => warning !== false);
}

const GROWN_MM = 1;
const GROWN_SHARE = 1.05;

/** The search reached only so far from the target as it then was. */
export function staleDetectionWarnings(plan: FoundPlan, { target: { solid } }: Anatomy): string[] {
  const { isOurs, searched } = detectionOf(plan);
  const hasGrown = searched
    ? solid.volumeCc > GROWN_SHARE * searched.volumeCc ||
      solid.box.min.some((mm, axis) => mm < searched.min[axis] - GROWN_MM) ||
      solid.box.max.some((mm, axis) => mm > searched.max[axis] + GROWN_MM)
    : isOurs && plan.structures?.isCarriedOver;
  return hasGrown
    ? [
        `The seed detection is stale: the target has ${searched ? 'grown' : 'been redrawn'} since, so seeds may lie beyond where the search reached. Look for them, or find the seeds again.`,
      ]
    : [];
}

/** What else a reader must know. A seed that has left gives no dose, so its absence leaves the verdict certain. */
export function detectionWarnings(plan: FoundPlan): string[] {
  const { isOurs, implantedCount, corrections, warnings } = detectionOf(plan);
  const missing = (implantedCount ?? 0) - plan.seeds.length;
  const { daysSinceImplant: days, implantDate, scanDate } = datesOf(plan);
  return [
    ...warnings,
    missing > 0 &&
      `${countOf(missing, 'seed')} missing: ${plan.seeds.length} ${counted(plan)} of ${implantedCount} implanted. None was made up, so the dose is that of those found. A seed may have been passed, or lie over ${SEARCH_MARGIN_MM} mm from the target.`,
    days !== null &&
      (days < 0 || days > PLAUSIBLE_DAYS) &&
      `The CT of ${scanDate} is ${days < 0 ? 'before' : 'over a year after'} the implant date, ${implantDate}. Check the date.`,
    !isOurs &&
      corrections > 0 &&
      `Another system's seeds were changed here, by ${countOf(corrections, 'correction')}. These figures are not that plan's.`,
  ].filter(warning => warning !== false);
}
