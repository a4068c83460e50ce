import { min } from 'd3-array';
import { newUid, textOf, type Dataset } from '../dicom';

/** The day to which the first study is moved. */
export const FIRST_DAY = '2001-01-01';
/** Systems write this day or an earlier one for "none". Moved, it would show how far the others were. */
const LAST_PLACEHOLDER_MS = Date.parse('1970-01-01');
const NOON_SECONDS = 12 * 3600;

/** A DICOM date or a year-month-day, in milliseconds; undefined if it is none. */
function readDay(text: string): number | undefined {
  const ms = Date.parse(text.replace(/^(\d{4})[.-]?(\d\d)[.-]?(\d\d)$|^.*$/s, '$1-$2-$3'));
  return ms > LAST_PLACEHOLDER_MS ? ms : undefined;
}

function valuesOf(vr: string, dataset: Dataset): string[] {
  return [...dataset.values()].flatMap(element =>
    element.vr === vr
      ? (element.values ?? []).map(String)
      : (element.items ?? []).flatMap(item => valuesOf(vr, item))
  );
}

/** What stands in for one case's UIDs, dates and times. It is not stored, so it cannot be undone. */
export class Disguise {
  /** The free text that stays, by what it is. */
  readonly keptText = new Map<string, Set<string>>();
  private readonly uids = new Map<string, string>();
  private readonly times: string[];
  private firstDayMs: number | undefined;

  constructor(datasets: Dataset[]) {
    this.firstDayMs = min(datasets, dataset => readDay(textOf(dataset, 'StudyDate')));
    this.times = [...new Set(datasets.flatMap(dataset => valuesOf('TM', dataset)))].sort();
  }

  uid(original: string): string {
    const uid = this.uids.get(original) ?? newUid();
    this.uids.set(original, uid);
    return uid;
  }

  /** As year-month-day, or null. Where no study has a date, the first that is asked for takes its place. */
  day(original: string): string | null {
    const ms = readDay(original);
    if (ms === undefined) return null;
    this.firstDayMs ??= ms;
    const moved = new Date(ms - this.firstDayMs + Date.parse(FIRST_DAY)).toISOString();
    return /^\d{4}-/.test(moved) ? moved.slice(0, 10) : null;
  }

  dicomDate(original: string): string {
    return this.day(original)?.replaceAll('-', '') ?? '';
  }

  /** Seconds after noon that keep only the order of the times, which tells a plan's versions apart. */
  time(original: string): string {
    if (!original) return '';
    const seconds = NOON_SECONDS + Math.max(0, this.times.indexOf(original));
    return new Date(1000 * seconds).toISOString().slice(11, 19).replaceAll(':', '');
  }

  /** The only way for free text to get through, so that the user is shown all of it. */
  keep(what: string, text: string): string {
    if (text) this.keptText.set(what, (this.keptText.get(what) ?? new Set<string>()).add(text));
    return text;
  }
}
