import { toStoredPlan, type Plan } from '../implant';
import type { Attributes, Dataset, Element } from '../dicom';

const GROUP = '3009';
const CREATOR = 'SEED PLAN';
const PLAN_ELEMENT = '01';

/** The whole plan as JSON. It is pure ASCII, so a PACS that changes the character set cannot harm it. */
export function privateBlock(plan: Plan): Attributes {
  const json = JSON.stringify(toStoredPlan(plan)).replace(
    /[\u007f-\uffff]/g,
    character => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  );
  return { [`${GROUP}0010`]: CREATOR, [`${GROUP}10${PLAN_ELEMENT}`]: { vr: 'UT', value: json } };
}

function textIn(element: Element | undefined): string {
  return (
    element?.bytes ? new TextDecoder().decode(element.bytes) : (element?.values?.join('\\') ?? '')
  )
    .replaceAll('\0', '')
    .trim();
}

/** The block's JSON, wherever in the group it was moved to and even if it came back as UN; else empty. */
export function privateBlockText(dataset: Dataset): string {
  const creatorTag = [...dataset].find(
    ([tag, element]) => tag.startsWith(`${GROUP}00`) && textIn(element) === CREATOR
  )?.[0];
  return creatorTag ? textIn(dataset.get(GROUP + creatorTag.slice(6) + PLAN_ELEMENT)) : '';
}
