import { assignRoles, shapeOf, type Roi, type RoleChoices, type StructureSet } from '../anatomy';
import { InputError, quoteAll } from '../base';
import { displayDateTime, displayName, studyOf, type Dataset, type Study } from '../dicom';
import type { Solid } from '../geometry';
import { fitGlands } from './fitGlands';
import {
  isDeformable,
  joinsFrames,
  readRegistration,
  registrationLabelOf,
  type Frames,
} from './readRegistration';
import { IDENTITY, type Transform } from './transform';

/** A structure set, with whose it is. */
export interface Side {
  set: StructureSet;
  study: Study;
  /** The ROI that is the gland, where the user has said so. */
  gland?: RoleChoices['target'];
}

export interface Gland {
  roi: Roi;
  solid: Solid;
}

/** How one structure set lies in another. */
export interface Alignment {
  from: Side;
  to: Side;
  /** A registration needs no gland in the set that the ROI comes from. */
  fromGland: Gland | null;
  toGland: Gland;
  transform: Transform;
  method: 'registration' | 'fit' | 'same frame';
  /** The method, worded to follow "transferred". */
  how: string;
  warnings: string[];
}

function describePatient({ PatientName, PatientID, PatientBirthDate }: Study): string {
  const born = PatientBirthDate && `, born ${displayDateTime(PatientBirthDate)}`;
  return `${displayName(PatientName)} (${PatientID || 'no ID'}${born})`;
}

function checkSamePatient(what: string, theirs: Study, ours: Study): void {
  const differs = (key: keyof Study): boolean =>
    !!theirs[key] && !!ours[key] && theirs[key] !== ours[key];
  const isSame =
    theirs.PatientID === ours.PatientID &&
    (!!ours.PatientID || theirs.PatientName === ours.PatientName) &&
    !differs('IssuerOfPatientID') &&
    !differs('PatientBirthDate');
  if (!isSame)
    throw new InputError(
      `${what} belongs to another patient: ${describePatient(theirs)}, not ${describePatient(ours)}. An ROI can be brought over only within one patient.`
    );
}

function nameOf({ study }: Side): string {
  return displayName(study.PatientName).toLowerCase();
}

function findGland({ set, gland }: Side): Gland | null {
  const roi = assignRoles(set, { target: gland, urethra: null, rectum: null }).roles.target;
  const solid = roi && shapeOf(roi).solid;
  return roi && solid && { roi, solid };
}

function noGland({ set }: Side, need: string): InputError {
  return new InputError(
    `No prostate with a volume was found in "${set.label}", whose ROIs are ${quoteAll(set.rois.map(roi => roi.name)) || 'none'}. ${need}: draw it, or say which ROI it is.`
  );
}

/** Those that join the two frames, the ones that can be applied first. */
export function findRegistrations(registrations: Dataset[], frames: Frames): Dataset[] {
  return registrations
    .filter(dataset => joinsFrames(dataset, frames))
    .sort((a, b) => Number(isDeformable(a)) - Number(isDeformable(b)));
}

function chooseRegistration(registrations: Dataset[], frames: Frames): Dataset | undefined {
  const joining = findRegistrations(registrations, frames);
  const usable = joining.filter(dataset => !isDeformable(dataset));
  if (usable.length > 1)
    throw new InputError(
      `${usable.length} registrations join these images: ${quoteAll(usable.map(registrationLabelOf))}. Give only the one to use.`
    );
  return joining.at(0);
}

/**
 * By the registration that joins the frame of `roi` to the other set's; failing one, by a fit of the
 * glands. `mustFit` asks for the fit in any case.
 */
export function align(
  roi: Roi,
  from: Side,
  to: Side,
  { registrations = [], mustFit = false }: { registrations?: Dataset[]; mustFit?: boolean } = {}
): Alignment {
  checkSamePatient(`"${roi.name}" of "${from.set.label}"`, from.study, to.study);
  const toGland = findGland(to);
  if (!toGland) throw noGland(to, 'The ROI is laid on its slices');
  const frames = { from: roi.frameOfReferenceUid, to: toGland.roi.frameOfReferenceUid };
  const rois = from.set.rois.filter(other => other.frameOfReferenceUid === frames.from);
  const fromGland = findGland({ ...from, set: { ...from.set, rois } });
  const isSameFrame = !!frames.from && frames.from === frames.to && !mustFit;
  const registration =
    mustFit || isSameFrame ? undefined : chooseRegistration(registrations, frames);
  const warnings = (mustFit ? [] : registrations)
    .filter(other => other !== registration)
    .map(other => {
      const why =
        joinsFrames(other, frames) && isDeformable(other)
          ? 'is deformable'
          : 'does not join these two frames of reference';
      return `The registration "${registrationLabelOf(other)}" ${isSameFrame ? 'is not needed' : why}, so it was not used.`;
    });
  if (nameOf(from) !== nameOf(to))
    warnings.push(
      `The patient ID is the same, but the names differ: ${describePatient(from.study)} and ${describePatient(to.study)}. Check that this is one patient.`
    );
  const common = { from, to, fromGland, toGland, warnings };
  if (isSameFrame)
    return {
      ...common,
      method: 'same frame',
      transform: IDENTITY,
      how: 'by their shared frame of reference',
    };
  if (registration) {
    const label = registrationLabelOf(registration);
    checkSamePatient(`The registration "${label}"`, studyOf(registration), to.study);
    const transform = readRegistration(registration, frames);
    return {
      ...common,
      method: 'registration',
      transform,
      how: `by the DICOM registration "${label}"`,
    };
  }
  if (!fromGland) throw noGland(from, 'With no registration, the two glands are fitted');
  const transform = fitGlands(fromGland.solid, toGland.solid);
  return { ...common, method: 'fit', transform, how: 'by a rigid fit of the two glands' };
}
