import { textOf, type Dataset } from './dataset';
import { SOP_CLASS } from './uids';

export type RtKind = 'RTSTRUCT' | 'RTPLAN' | 'RTDOSE';

export const RT_KINDS: Record<string, RtKind | undefined> = {
  [SOP_CLASS.rtStructureSet]: 'RTSTRUCT',
  [SOP_CLASS.rtPlan]: 'RTPLAN',
  [SOP_CLASS.rtIonPlan]: 'RTPLAN',
  [SOP_CLASS.rtDose]: 'RTDOSE',
};

export function rtKindOf(dataset: Dataset): RtKind | undefined {
  const sopClassUid = textOf(dataset, 'SOPClassUID');
  return Object.hasOwn(RT_KINDS, sopClassUid) ? RT_KINDS[sopClassUid] : undefined;
}

export const SEG_CLASSES: string[] = [SOP_CLASS.segmentation, SOP_CLASS.labelMapSegmentation];

export function isSegmentation(dataset: Dataset): boolean {
  return SEG_CLASSES.includes(textOf(dataset, 'SOPClassUID'));
}
