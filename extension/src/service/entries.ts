import { fingerprint } from '@core/base';
import { RT_KINDS } from '@core/dicom';
import type { DisplaySet } from '../ohif';
import type { Entry } from './state/study';

type Item = Partial<Record<string, unknown>>;

function text(value: unknown): string {
  return typeof value === 'string' ? value : '';
}

/** The values at the end of a path through sequences. OHIF may give a lone item without its list. */
function valuesAt(item: Item, ...path: string[]): unknown[] {
  return path.reduce<unknown[]>(
    (items, keyword) => items.flatMap(each => (each as Item)[keyword] ?? []),
    [item]
  );
}

export function personName(value: unknown): string {
  const [name] = [value].flat();
  return text((name as Item | null | undefined)?.Alphabetic ?? name);
}

function implantOf(plan: Item): string {
  const positions = valuesAt(
    plan,
    'ApplicationSetupSequence',
    'ChannelSequence',
    'BrachyControlPointSequence',
    'ControlPoint3DPosition'
  );
  const doses = [
    ...valuesAt(plan, 'SourceSequence', 'ReferenceAirKermaRate'),
    ...valuesAt(plan, 'DoseReferenceSequence', 'TargetPrescriptionDose'),
  ];
  return positions.length ? fingerprint([...positions, ...doses].map(Number)) : '';
}

/** What the list needs of an RT object, from the metadata that OHIF already has. */
export function toEntry({
  instances: [instance],
  Modality,
  SeriesDescription,
  SeriesDate,
  SeriesTime,
}: DisplaySet): Entry {
  const status = instance.ApprovalStatus;
  const plans = valuesAt(instance, 'ReferencedRTPlanSequence') as Item[];
  return {
    kind: RT_KINDS[instance.SOPClassUID] ?? 'SEG',
    uid: instance.SOPInstanceUID,
    label: text(instance.StructureSetLabel) || text(SeriesDescription) || text(Modality),
    name: text(instance.RTPlanName),
    date: text(SeriesDate),
    time: text(SeriesTime),
    review:
      status === 'APPROVED' || status === 'REJECTED'
        ? { status, reviewer: personName(instance.ReviewerName) }
        : null,
    planUid: text(plans.at(0)?.ReferencedSOPInstanceUID),
    predecessorUids: plans
      .filter(plan => plan.RTPlanRelationship === 'PREDECESSOR')
      .map(plan => text(plan.ReferencedSOPInstanceUID)),
    implant: implantOf(instance),
    instance,
  };
}
