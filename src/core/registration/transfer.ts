import { shapeOf, transferRecord, type Roi } from '../anatomy';
import { fixed, InputError, round } from '../base';
import { displayDateTime, fitText } from '../dicom';
import { magnitude, toPatient, type Solid, type Vec3 } from '../geometry';
import { emptyRoi } from '../rt';
import type { Alignment } from './align';
import { measureSurfaceDistance, patientCentreOf } from './fitGlands';
import { moveOntoSlices } from './moveSolid';
import {
  chain,
  DEGREE,
  shiftBy,
  turnAbout,
  turnDegreesOf,
  volumeFactorOf,
  type Transform,
} from './transform';

/** A correction by hand, along and about the axes of the slices: left, posterior and towards the base. */
export interface Adjustment {
  shiftMm: Vec3;
  /** Right-handed, about the centre of the gland. */
  turnDegrees: Vec3;
}

export const NO_ADJUSTMENT: Adjustment = { shiftMm: [0, 0, 0], turnDegrees: [0, 0, 0] };

export interface Transfer {
  /** The new ROI, with its record. */
  roi: Roi;
  solid: Solid;
  transform: Transform;
  /** The mean distance between the glands' surfaces. Null where there is only one gland. */
  distanceMm: number | null;
  isPoor: boolean;
  warnings: string[];
}

/** Past any of these, a lesion may be off by its own radius. */
const POOR = { distanceMm: 2, volumeRatio: 1.3, turnDegrees: 30, outsideMm: 10 };
const MAX_RECORD_BYTES = 1024;

export function requireSolid(roi: Roi): Solid {
  const shape = shapeOf(roi);
  if (!shape.solid)
    throw new InputError(
      `"${roi.name}" ${shape.reason}, so it cannot be brought over. Choose another ROI.`
    );
  return shape.solid;
}

function adjust(
  { transform, toGland: { solid } }: Alignment,
  { shiftMm, turnDegrees }: Adjustment
): Transform {
  const radians = toPatient(solid.frame, turnDegrees.map(angle => angle * DEGREE) as Vec3);
  return chain(
    transform,
    turnAbout(patientCentreOf(solid), radians),
    shiftBy(toPatient(solid.frame, shiftMm))
  );
}

function findFaults(
  { fromGland, toGland, method }: Alignment,
  transform: Transform,
  distanceMm: number | null,
  moved: Solid
): string[] {
  if (!fromGland || distanceMm === null) {
    const { min, max } = toGland.solid.box;
    const isFar = [0, 1, 2].some(
      axis =>
        moved.box.min[axis] > max[axis] + POOR.outsideMm ||
        moved.box.max[axis] < min[axis] - POOR.outsideMm
    );
    return isFar ? [`the ROI lands more than ${POOR.outsideMm} mm from the gland`] : [];
  }
  const volumes = [fromGland.solid.volumeCc * volumeFactorOf(transform), toGland.solid.volumeCc];
  const turnDegrees = turnDegreesOf(transform);
  return [
    distanceMm > POOR.distanceMm && `the surfaces are more than ${POOR.distanceMm} mm apart`,
    Math.max(...volumes) > POOR.volumeRatio * Math.min(...volumes) &&
      `the glands differ in volume, at ${fixed(volumes[0], 1)} and ${fixed(volumes[1], 1)} cc`,
    method === 'fit' &&
      turnDegrees > POOR.turnDegrees &&
      `it turns the gland by ${Math.round(turnDegrees)} degrees`,
  ].filter(fault => fault !== false);
}

function describeTransfer(
  roi: Roi,
  { from, how }: Alignment,
  { shiftMm, turnDegrees }: Adjustment,
  transform: Transform,
  distanceMm: number | null
): string {
  const day = displayDateTime(from.study.StudyDate);
  const byHand = [
    magnitude(shiftMm) > 0 && `shifted by ${round(magnitude(shiftMm), 1)} mm`,
    magnitude(turnDegrees) > 0 && `turned by ${round(magnitude(turnDegrees), 1)} degrees`,
  ].filter(Boolean);
  const percent = Math.round(100 * volumeFactorOf(transform));
  return [
    `"${fitText(roi.name, 64)}" of "${fitText(from.set.label, 64)}"${day && ` (study of ${day})`} ${how}${byHand.length ? `, then ${byHand.join(' and ')} by hand` : ''}.`,
    percent !== 100 && `The registration scales its volume to ${percent} %.`,
    distanceMm === null
      ? 'That set has no gland, so the match could not be measured.'
      : `The surfaces of the glands are ${fixed(distanceMm, 1)} mm apart on average.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** Two ROIs of one name could be taken for each other. */
function findFreeName(wanted: string, { from, to }: Alignment): string {
  const taken = to.set.rois.map(({ name }) => name.trim().toLowerCase());
  const stem = `${fitText(wanted, 40)} from ${fitText(from.set.label, 14)}`;
  for (let count = 0; ; count++) {
    const name = [fitText(wanted, 64), stem].at(count) ?? `${stem} ${count}`;
    if (!taken.includes(name.toLowerCase())) return name;
  }
}

/** `roi`, of the set that the alignment comes from, as a new ROI on the slices of the other. */
export function transferRoi(
  roi: Roi,
  alignment: Alignment,
  { number, adjustment = NO_ADJUSTMENT }: { number: number; adjustment?: Adjustment }
): Transfer {
  const { fromGland, toGland } = alignment;
  const source = shapeOf(roi);
  const transform = adjust(alignment, adjustment);
  const { contours, stepMm } = moveOntoSlices(requireSolid(roi), transform, toGland.solid);
  const name = findFreeName(roi.name, alignment);
  const moved: Roi = {
    ...emptyRoi(number, name, toGland.roi.frameOfReferenceUid),
    type: roi.type,
    contours,
    planeStepMm: stepMm,
  };
  const { solid } = shapeOf(moved);
  if (!solid)
    throw new InputError(
      `"${roi.name}" is too small to leave a contour on slices ${round(stepMm, 2)} mm apart. Choose another ROI.`
    );
  const distanceMm = fromGland && measureSurfaceDistance(fromGland.solid, toGland.solid, transform);
  const faults = findFaults(alignment, transform, distanceMm, solid);
  const record = transferRecord(
    describeTransfer(roi, alignment, adjustment, transform, distanceMm),
    faults
  );
  const warnings = [
    faults.length > 0 &&
      `The fit is poor: ${faults.join('; ')}. Check both outlines of the gland, and where "${name}" lies.`,
    name !== fitText(roi.name, 64) &&
      `There is a "${roi.name}" already, so the new ROI is named "${name}".`,
    ...alignment.warnings,
    ...(source.solid ? source.warnings : []),
  ].filter(warning => warning !== false);
  return {
    roi: { ...moved, transfer: fitText(record, MAX_RECORD_BYTES) },
    solid,
    transform,
    distanceMm,
    isPoor: faults.length > 0,
    warnings,
  };
}
