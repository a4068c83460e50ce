import type { Dataset, Element } from './dataset';
import { isPrivate } from './dictionary';
import type { Attributes, AttributeValue } from './encode';

function copyElement({ vr, values = [], items, bytes }: Element): AttributeValue {
  if (items) return items.map(copyAttributes);
  // A number that could not be read stays unreadable, and does not become another.
  return { vr, value: bytes ?? values.map(value => (Number.isNaN(value) ? '' : value)) };
}

/** What was read, ready to be written again. Private attributes are left out: their text cannot be recoded. */
export function copyAttributes(dataset: Dataset = new Map()): Attributes {
  const isGroupLength = (tag: string): boolean => tag.endsWith('0000');
  return Object.fromEntries(
    [...dataset]
      .filter(([tag]) => !isPrivate(tag) && !isGroupLength(tag))
      .map(([tag, element]) => [tag, copyElement(element)])
  );
}
