import { CASE_KEYWORDS, readCaseObject } from '@core/case';
import type { DisplaySet } from '../ohif';
import { pickFromMetadata } from '../pacs/fromMetadata';
import type { Entry } from './state/study';

export function personName(value: unknown): string {
  const [name] = [value].flat();
  const text = (name as { Alphabetic?: unknown } | null | undefined)?.Alphabetic ?? name;
  return typeof text === 'string' ? text : '';
}

/** An RT object as its case knows it, from the metadata that OHIF already has. */
export function toEntries({ instances: [instance] }: DisplaySet): Entry[] {
  const object = readCaseObject(pickFromMetadata(instance, CASE_KEYWORDS));
  return object ? [{ ...object, instance }] : [];
}
