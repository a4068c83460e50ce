import { addScaled, cross, magnitude, type Vec2, type Vec3 } from '@core/geometry';

/** Where an image lies in the patient. */
export interface Placement {
  position: Vec3;
  rowDirection: Vec3;
  columnDirection: Vec3;
  /** Between rows, and between columns. */
  spacingMm: Vec2;
  /** Whether OHIF, left to itself, would put it elsewhere. */
  needsMending: boolean;
  /** Whether the frame's place follows only from a spacing, whose direction the file does not state. */
  isStepped: boolean;
}

type Metadata = Record<string, unknown>;

const REGION_2D = 1;
const UNIT_CM = 3;

function numbers<Values extends number[]>(value: unknown, count: number): Values | null {
  const values = Array.isArray(value)
    ? value.map(item => (item === null || item === '' ? NaN : Number(item)))
    : [];
  return values.length === count && values.every(Number.isFinite) ? (values as Values) : null;
}

function items(value: unknown): Metadata[] {
  return value ? ([value].flat() as Metadata[]) : [];
}

/** The spacing of the tissue regions, if they agree on one. They state it in cm. */
function regionSpacingMm(instance: Metadata): Vec2 | null {
  const spacings = items(instance.SequenceOfUltrasoundRegions)
    .filter(
      region =>
        Number(region.RegionSpatialFormat) === REGION_2D &&
        Number(region.PhysicalUnitsXDirection) === UNIT_CM &&
        Number(region.PhysicalUnitsYDirection) === UNIT_CM
    )
    .map((region): Vec2 => [
      10 * Number(region.PhysicalDeltaY),
      10 * Number(region.PhysicalDeltaX),
    ]);
  return spacings.length && spacings.every(([y, x]) => y === spacings[0][0] && x === spacings[0][1])
    ? spacings[0]
    : null;
}

/** Places frame `frame`, counted from 1, or lists what is missing for that. */
export function placeImage(instance: Metadata, frame: number): Placement | { missing: string[] } {
  const perFrame = items(instance.PerFrameFunctionalGroupsSequence).at(frame - 1);
  const inGroup = (group: Metadata | undefined, sequence: string, keyword: string): unknown =>
    items(group?.[sequence]).at(0)?.[keyword];
  const lookUp = (sequence: string, keyword: string): unknown =>
    inGroup(perFrame, sequence, keyword) ??
    inGroup(items(instance.SharedFunctionalGroupsSequence).at(0), sequence, keyword) ??
    instance[keyword];

  const statedSpacing = numbers<Vec2>(lookUp('PixelMeasuresSequence', 'PixelSpacing'), 2);
  const spacingMm = statedSpacing ?? regionSpacingMm(instance);
  // An Enhanced US may have no place in the patient. The volume's own axes then stand in.
  const isInVolume =
    lookUp('PlanePositionSequence', 'ImagePositionPatient') === undefined &&
    lookUp('PlanePositionVolumeSequence', 'ImagePositionVolume') !== undefined;
  const [group, axes] = isInVolume ? ['VolumeSequence', 'Volume'] : ['Sequence', 'Patient'];
  const first = numbers<Vec3>(lookUp(`PlanePosition${group}`, `ImagePosition${axes}`), 3);
  const cosines = numbers(lookUp(`PlaneOrientation${group}`, `ImageOrientation${axes}`), 6) ?? [];
  const [rowDirection, columnDirection] = [cosines.slice(0, 3) as Vec3, cosines.slice(3) as Vec3];
  const isStepped =
    Number(instance.NumberOfFrames) > 1 &&
    !inGroup(perFrame, `PlanePosition${group}`, `ImagePosition${axes}`);
  const stepMm = Number(lookUp('PixelMeasuresSequence', 'SpacingBetweenSlices'));

  const missing = [
    !instance.FrameOfReferenceUID && 'a frame of reference (FrameOfReferenceUID)',
    !first && 'a position (ImagePositionPatient)',
    !(Math.abs(magnitude(cross(rowDirection, columnDirection)) - 1) < 0.01) &&
      'an orientation (ImageOrientationPatient)',
    !spacingMm?.every(spacing => spacing > 0) &&
      'a pixel spacing (PixelSpacing, or one ultrasound region in cm)',
    isStepped && !stepMm && 'a position for each frame, or SpacingBetweenSlices',
  ].filter(what => what !== false);
  if (missing.length || !first || !spacingMm) return { missing };
  const position = isStepped
    ? addScaled(first, cross(rowDirection, columnDirection), (frame - 1) * stepMm)
    : first;
  const isOverridden =
    instance.ImagePositionPatient !== undefined &&
    String(instance.ImagePositionPatient) !== String(position);
  return {
    position,
    rowDirection,
    columnDirection,
    spacingMm,
    needsMending: isInVolume || isStepped || isOverridden || !statedSpacing,
    isStepped,
  };
}
