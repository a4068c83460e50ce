import { pairs } from 'd3-array';
import { countOf, InputError, round } from '../base';
import { frameCountOf, type Dataset } from '../dicom';
import { distance, type Vec3 } from '../geometry';
import { readSharedGeometry, type ImageGeometry } from './imageGeometry';
import { frameNumbersOf, listImages, type ScannerImage } from './scannerImages';

/** What only the user knows. Neither the step nor the direction has a default. */
export interface Stepping {
  stepMm: number;
  first: 'base' | 'apex';
  /** The numbers of images that are no step, such as repeats. The others are placed one step apart. */
  leftOut: number[];
}

export interface StackLayout {
  stepping: Stepping;
  geometry: ImageGeometry;
  /** In the order that they were taken in. */
  slices: { image: ScannerImage; position: Vec3 }[];
  /** From the first slice to the last. */
  lengthMm: number;
  warnings: string[];
}

export const STEP_RANGE_MM: [number, number] = [0.1, 10];
const LENGTH_MM = { short: 20, long: 100, longest: 200 };

/** A volume states its own steps, which a typed one may turn round but not contradict. */
function checkAgainstVolume(images: ScannerImage[], stepMm: number): void {
  const places = images.map(image =>
    frameNumbersOf(image, 'PlanePositionVolumeSequence', 'ImagePositionVolume')
  );
  if (!places.every(place => place.length === 3)) return;
  const stated = pairs(places as Vec3[], distance).find(mm => Math.abs(mm / stepMm - 1) > 0.02);
  if (stated !== undefined)
    throw new InputError(
      `The file says that its frames are ${round(stated, 2)} mm apart, not ${stepMm} mm. Give that step.`
    );
}

/**
 * Places a series: x to the patient's left from the middle of the picture, y posterior from its bottom
 * edge, and z towards the base, which is at 0.
 */
export function layOutStack(
  series: Dataset[],
  { first, leftOut, ...typed }: Stepping
): StackLayout {
  const stepMm = round(typed.stepMm, 4);
  if (!(stepMm >= STEP_RANGE_MM[0] && stepMm <= STEP_RANGE_MM[1]))
    throw new InputError(
      `The step must be from ${STEP_RANGE_MM.join(' to ')} mm, not ${typed.stepMm}.`
    );
  const { images: all, warnings } = listImages(series);
  const unknown = leftOut.find(number => !all.some(image => image.number === number));
  if (unknown !== undefined)
    throw new InputError(
      `There is no image ${unknown} to leave out: they are numbered from 1 to ${all.length}.`
    );
  const images = all.filter(({ number }) => !leftOut.includes(number));
  if (images.length < 2)
    throw new InputError(
      `A stack needs at least two images, not ${images.length}. Export an image of every step.`
    );
  const loop = images.find(({ dataset }) => frameCountOf(dataset) > 1)?.dataset;
  if (loop && images.some(({ dataset }) => dataset !== loop)) {
    const numbers = all.filter(({ dataset }) => dataset === loop).map(({ number }) => number);
    throw new InputError(
      `Images ${numbers[0]} to ${numbers.at(-1)} are a cine loop, and the series has other images too. Leave out the loop, or all the others.`
    );
  }
  const geometry = readSharedGeometry(images);
  checkAgainstVolume(images, stepMm);

  const lengthMm = round((images.length - 1) * stepMm, 4);
  const span = `${countOf(images.length, 'image')} at ${stepMm} mm span ${lengthMm} mm`;
  if (lengthMm > LENGTH_MM.longest)
    throw new InputError(
      `${span}, far more than a prostate. Check the step, and keep one image for each step.`
    );
  if (lengthMm < LENGTH_MM.short || lengthMm > LENGTH_MM.long)
    warnings.push(
      `${span}, which is ${lengthMm < LENGTH_MM.short ? 'short' : 'long'} for a prostate. Check the step, which is in mm.`
    );
  const {
    region: [left, , right, bottom],
    spacingMm,
  } = geometry;
  const [x, y] = [(-(left + right) / 2) * spacingMm[1], -bottom * spacingMm[0]];
  const slices = images.map((image, i) => ({
    image,
    position: [x, y, -stepMm * (first === 'base' ? i : images.length - 1 - i)].map(mm =>
      round(mm, 4)
    ) as Vec3,
  }));
  return { stepping: { stepMm, first, leftOut }, geometry, slices, lengthMm, warnings };
}
