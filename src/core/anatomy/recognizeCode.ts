import { codedWordsOf, isLesion, isNamedAs, namesOrgan } from './roiNames';
import type { Roi } from './structureSet';
import { zoneOf } from './zones';

const ZONE_NAMES = {
  peripheral: 'peripheral zone',
  inner: 'inner gland',
  stroma: 'anterior stroma',
};
const ORGAN_NAMES = {
  urethra: 'urethra',
  catheter: 'catheter',
  rectum: 'rectum',
  gland: 'prostate',
  target: 'target',
} as const;

/** What an ROI's code is taken to mean when roles are found, in fixed words. Null if it means nothing to that. */
export function recognizeCode(roi: Roi): string | null {
  const coded = { ...roi, name: codedWordsOf(roi) };
  if (isLesion(coded)) return 'lesion';
  const zone = zoneOf(coded);
  if (zone) return ZONE_NAMES[zone];
  if (isNamedAs(coded, 'helper') || isNamedAs(coded, 'part')) return null;
  const organs = Object.keys(ORGAN_NAMES) as (keyof typeof ORGAN_NAMES)[];
  const organ = organs.find(known => namesOrgan(coded, known));
  return organ ? ORGAN_NAMES[organ] : null;
}
