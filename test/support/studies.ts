import { encodeDicom, type Attributes } from '../../src/core/dicom/encode';
import { phantomObjects } from '../../src/core/phantom/phantom';

let rendered: Attributes[] | undefined;

/** The 30 cc phantom under a study UID of its own, so that one server can hold many. */
export function phantomStudy(number: number) {
  const { structureSet, images } = phantomObjects({ volumeCc: 30 });
  const studyUid = `2.25.${number}`;
  const renamed = (attributes: Attributes): Attributes => ({
    ...attributes,
    PatientName: `Phantom^P${number}`,
    PatientID: `P${number}`,
    StudyInstanceUID: studyUid,
    SeriesInstanceUID: `${attributes.SeriesInstanceUID}.${number}`,
    SOPInstanceUID: `${attributes.SOPInstanceUID}.${number}`,
  });
  return {
    studyUid,
    structures: renamed(structureSet),
    images: (rendered ??= images()).map(renamed),
  };
}

/** Files for `scratch`, from attributes or finished bytes. */
export function filesOf(prefix: string, objects: (Attributes | Uint8Array)[]) {
  return Object.fromEntries(
    objects.map((object, i) => [
      `${prefix}/${i}`,
      object instanceof Uint8Array ? object : encodeDicom(object),
    ])
  );
}

export function studyUrl({ origin }: { origin: string }, studyUid: string) {
  return `${origin}/seed-plan?StudyInstanceUIDs=${studyUid}`;
}
