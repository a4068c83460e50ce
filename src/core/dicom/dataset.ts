import { tagOf } from './dictionary';

/** One attribute. Exactly one of the value fields is present. */
export interface Element {
  vr: string;
  /** Text and numbers. A number that cannot be read is NaN. */
  values?: (string | number)[];
  items?: Dataset[];
  /** Binary data, little endian. */
  bytes?: Uint8Array;
  /** Compressed pixel data: the offset table, then the fragments. */
  fragments?: Uint8Array[];
}

/** Attributes by tag. */
export type Dataset = Map<string, Element>;

export function elementOf(dataset: Dataset | undefined, keyword: string): Element | undefined {
  return dataset?.get(tagOf(keyword));
}

/** Empty where the attribute is absent. */
export function textOf(dataset: Dataset | undefined, keyword: string): string {
  return elementOf(dataset, keyword)?.values?.join('\\') ?? '';
}

export function numbersOf(dataset: Dataset | undefined, keyword: string): number[] {
  return (
    elementOf(dataset, keyword)?.values?.map(value => (value === '' ? NaN : Number(value))) ?? []
  );
}

/** Null where the attribute is absent, empty or not a number. */
export function numberOf(dataset: Dataset | undefined, keyword: string): number | null {
  const [value] = numbersOf(dataset, keyword);
  return Number.isFinite(value) ? value : null;
}

export function itemsOf(dataset: Dataset | undefined, keyword: string): Dataset[] {
  return elementOf(dataset, keyword)?.items ?? [];
}

/** The instance that the first item of a referencing sequence names, or an empty string. */
export function referencedUid(dataset: Dataset | undefined, keyword: string): string {
  return textOf(itemsOf(dataset, keyword).at(0), 'ReferencedSOPInstanceUID');
}
