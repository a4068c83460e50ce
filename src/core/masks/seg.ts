import { greatest, group, max, min, pairs } from 'd3-array';
import { InputError, round } from '../base';
import { elementOf, frameReader, itemsOf, numberOf, textOf, type Dataset } from '../dicom';
import { addScaled, cross, distance, dot, normalize, subtract, type Vec3 } from '../geometry';
import { chooseLayout } from './bitPacking';
import { MAX_VOXELS, planeStepOf, positionIn, type Mask } from './mask';
import { readSegGeometry, type SegGeometry } from './segFrames';
import { tidyMask } from './tidyMask';

export interface Segment {
  item: Dataset;
  number: number;
  /** One mask where the slices are known to be evenly spaced; otherwise each slice by itself. */
  shape: { mask: Mask } | { slices: Mask[] };
  /** What must be said wherever it is used, worded to follow its name. */
  cautions: string[];
}

/** A segment's pixels in one frame, as runs: first pixel, length, first pixel, length … */
interface Piece {
  position: Vec3;
  depth: number;
  runs: number[];
}

type ReadFrame = ReturnType<typeof frameReader>;

const SAME_PLACE_MM = 0.1;
/** Slices are never further apart: a wider gap is frames left out. */
const MAX_STEP_MM = 15;
/** This many wide gaps in a row are thicker slices, and not structures of one slice each. */
const UNEVEN_GAPS = 4;

/** Tells which segment a pixel belongs to, or -1. */
function labellerOf(dataset: Dataset, half: number): (value: number, segment: number) => number {
  const type = textOf(dataset, 'SegmentationType');
  if (type === 'LABELMAP') return value => value || -1;
  if (type !== 'BINARY' && type !== 'FRACTIONAL')
    throw new InputError(
      `The segmentation is of the type "${type}". Export it as binary, fractional or a labelmap.`
    );
  return (value, segment) => (value >= half ? segment : -1);
}

/** The least value that is inside a segment. Some writers fill a fractional SEG with ones. */
function thresholdOf(dataset: Dataset, { frames }: SegGeometry, readFrame: ReadFrame): number {
  if (textOf(dataset, 'SegmentationType') !== 'FRACTIONAL') return 1;
  const full = numberOf(dataset, 'MaximumFractionalValue') || 255;
  const highest = max(frames, (_, index) => max(readFrame(index))) ?? 0;
  if (highest > 1 && highest < full / 2)
    throw new InputError(
      `No value in the fractional segmentation reaches half of its MaximumFractionalValue, ${full}: the highest is ${highest}. Export it as binary.`
    );
  return highest > 1 ? full / 2 : 1;
}

function piecesBySegment(
  dataset: Dataset,
  geometry: SegGeometry,
  readFrame: ReadFrame
): Map<number, Piece[]> {
  const { columns, frames, steps } = geometry;
  const labelOf = labellerOf(dataset, thresholdOf(dataset, geometry, readFrame));
  const normal = normalize(cross(...steps));
  const pieces = new Map<number, Piece[]>();
  frames.forEach(({ position, segment }, index) => {
    const pixels = readFrame(index);
    const runsByLabel = new Map<number, number[]>();
    for (let at = 0; at < pixels.length; at++) {
      const label = pixels[at] ? labelOf(pixels[at], segment ?? 0) : -1;
      if (label < 0) continue;
      const start = at;
      while ((at + 1) % columns && labelOf(pixels[at + 1], segment ?? 0) === label) at++;
      if (!runsByLabel.has(label)) runsByLabel.set(label, []);
      runsByLabel.get(label)?.push(start, at + 1 - start);
    }
    for (const [label, runs] of runsByLabel) {
      if (!pieces.has(label)) pieces.set(label, []);
      pieces.get(label)?.push({ position, depth: dot(position, normal), runs });
    }
  });
  return pieces;
}

/** Null if the pieces do not lie a whole number of `step`s apart. They come in order of depth. */
function stackPieces(pieces: Piece[], step: Vec3, { columns, steps }: SegGeometry): Mask | null {
  const [{ position: first }] = pieces;
  const planeOf = ({ position }: Piece): number =>
    Math.round(dot(subtract(position, first), step) / dot(step, step));
  const isOff = (piece: Piece): boolean =>
    distance(piece.position, addScaled(first, step, planeOf(piece))) > SAME_PLACE_MM;
  if (pieces.some(isOff)) return null;
  let [left, right, top, bottom] = [Infinity, 0, Infinity, 0];
  for (const { runs } of pieces)
    for (let i = 0; i < runs.length; i += 2) {
      const [column, row] = [runs[i] % columns, Math.floor(runs[i] / columns)];
      [left, right] = [Math.min(left, column), Math.max(right, column + runs[i + 1])];
      [top, bottom] = [Math.min(top, row), Math.max(bottom, row + 1)];
    }
  const size: Vec3 = [right - left, bottom - top, (max(pieces, planeOf) ?? 0) + 1];
  if (size[0] * size[1] * size[2] > MAX_VOXELS)
    throw new InputError(
      `A segment spans more than ${MAX_VOXELS} voxels. Export it without that one.`
    );
  const values = new Uint8Array(size[0] * size[1] * size[2]);
  for (const piece of pieces)
    for (let i = 0, k = planeOf(piece); i < piece.runs.length; i += 2) {
      const [column, row] = [piece.runs[i] % columns, Math.floor(piece.runs[i] / columns)];
      const start = column - left + size[0] * (row - top + size[1] * k);
      values.fill(1, start, start + piece.runs[i + 1]);
    }
  const grid = { size, origin: first, steps: [...steps, step] as Mask['steps'] };
  return { ...grid, origin: positionIn(grid, [left, top, 0]), values };
}

/** The spacing at which the frames are an even stack with its empty frames left out, if there is one. */
function evenSpacing(
  gapsMm: number[],
  { statedSpacingMm, thicknessMm }: SegGeometry
): number | undefined {
  const leastMm = min(gapsMm);
  const doFramesTouch = thicknessMm && leastMm && Math.abs(thicknessMm - leastMm) < SAME_PLACE_MM;
  return [doFramesTouch ? leastMm : null, statedSpacingMm ?? thicknessMm, leastMm]
    .flatMap(mm => (mm && mm <= MAX_STEP_MM ? mm : []))
    .find(mm => {
      const counts = gapsMm.map(gap => Math.max(1, Math.round(gap / mm)));
      const wideGaps = counts.map(count => Number(count > 1)).join('');
      return (
        gapsMm.every((gap, i) => Math.abs(gap - counts[i] * mm) < SAME_PLACE_MM) &&
        !wideGaps.includes('1'.repeat(UNEVEN_GAPS))
      );
    });
}

/** A block of voxels where the frames lie on an even stack. In an uneven one, a wider step is no empty slice. */
function shapeOf(pieces: Piece[], geometry: SegGeometry, name: string): Segment['shape'] {
  const normal = normalize(cross(...geometry.steps));
  const depthOf = (position: Vec3): number => dot(position, normal);
  const planes = geometry.frames
    .map(frame => frame.position)
    .sort((a, b) => depthOf(a) - depthOf(b))
    .filter(
      (position, i, all) => !i || depthOf(position) - depthOf(all[i - 1]) > SAME_PLACE_MM / 2
    );
  const [low, high] = [pieces[0].depth, pieces[pieces.length - 1].depth];
  const spanned = planes.filter(
    position => depthOf(position) > low - SAME_PLACE_MM && depthOf(position) < high + SAME_PLACE_MM
  );
  const gapsOf = (positions: Vec3[]): number[] => pairs(positions.map(depthOf), (a, b) => b - a);
  const gapMm = min(gapsOf(spanned)) ?? min(gapsOf(planes)) ?? Infinity;
  const evenMm =
    evenSpacing(gapsOf(planes), geometry) ??
    (spanned.length > 1 ? evenSpacing(gapsOf(spanned), geometry) : undefined);
  const stepMm =
    evenMm ?? (gapMm <= MAX_STEP_MM ? gapMm : (geometry.statedSpacingMm ?? geometry.thicknessMm));
  if (!stepMm)
    throw new InputError(
      `The segment "${name}" has no known thickness: the file gives neither neighbouring slices nor their spacing. Export it again.`
    );
  const count = Math.round((high - low) / stepMm);
  const step = count
    ? addScaled(
        [0, 0, 0],
        subtract(pieces[pieces.length - 1].position, pieces[0].position),
        1 / count
      )
    : addScaled([0, 0, 0], normal, stepMm);
  const mask = stackPieces(pieces, step, geometry);
  const isTransverse = greatest([0, 1, 2], axis => Math.abs(normal[axis])) === 2;
  if (
    mask &&
    (evenMm ||
      !isTransverse ||
      gapMm > MAX_STEP_MM ||
      gapsOf(spanned).every(gap => gap < 1.5 * planeStepOf(mask)))
  )
    return { mask };
  const slices = [...group(pieces, piece => round(piece.depth, 1)).values()].map(level =>
    stackPieces(level, addScaled([0, 0, 0], normal, stepMm), geometry)
  );
  if (isTransverse && slices.every(slice => slice !== null)) return { slices };
  throw new InputError(
    `The frames of the segment "${name}" are neither transverse slices nor an even stack. Resample it to one.`
  );
}

function tidySegment(mask: Mask, name: string): ReturnType<typeof tidyMask> {
  try {
    return tidyMask(mask);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(`The segment "${name}": ${error.message}`)
      : error;
  }
}

/** Every segment of a DICOM SEG but a labelmap's background. An empty one has no slices. */
export function readSegments(dataset: Dataset): { segments: Segment[]; geometry: SegGeometry } {
  const geometry = readSegGeometry(dataset);
  const items = new Map(
    itemsOf(dataset, 'SegmentSequence').map(item => [numberOf(item, 'SegmentNumber') ?? 0, item])
  );
  const isPacked =
    numberOf(dataset, 'BitsAllocated') === 1 && elementOf(dataset, 'PixelData')?.bytes;
  const packing = isPacked ? chooseLayout(dataset, geometry) : null;
  const pieces = piecesBySegment(dataset, geometry, frameReader(dataset, packing?.starts));
  const unnamed = [...pieces.keys()].find(number => !items.has(number));
  if (unnamed !== undefined || items.size < itemsOf(dataset, 'SegmentSequence').length)
    throw new InputError(
      "The segmentation's pixels cannot be matched to its list of segments. Export it again."
    );
  const segments = [...items]
    .filter(([number]) => number > 0 || pieces.has(number))
    .map(([number, item]): Segment => {
      const own = pieces.get(number)?.sort((a, b) => a.depth - b.depth);
      const name = textOf(item, 'SegmentLabel');
      const shape = own ? shapeOf(own, geometry, name) : { slices: [] };
      const tidied = 'mask' in shape ? tidySegment(shape.mask, name) : null;
      const cautions = [packing?.cautionOf(number), tidied?.caution].filter(
        text => text !== undefined
      );
      return { item, number, shape: tidied ? { mask: tidied.mask } : shape, cautions };
    });
  return { segments, geometry };
}
