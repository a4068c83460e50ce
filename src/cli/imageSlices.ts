import { existsSync, readFileSync } from 'node:fs';
import { InputError, memoizeLast } from '@core/base';
import { decodeSlice, readCtSlices, type CtSlice } from '@core/ct';
import { numberOf, parseLeniently, textOf, type Dataset } from '@core/dicom';
import type { ImageSlice } from '@core/report';
import { decodeGrey } from '@core/stack';
import { decodePixels } from '../files/decoders';
import { readInput } from './input';

/** An image that states no place in the patient cannot lie under a map. */
function placesOf(image: Dataset): CtSlice[] {
  try {
    return readCtSlices(image);
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}

/** Only where each image lies is kept, until it is known which are needed. */
export function listImageSlices(paths: string[], patientId?: string): ImageSlice[] {
  const slices: ImageSlice[] = [];
  const open = memoizeLast((source: string | Uint8Array) =>
    parseLeniently(typeof source === 'string' ? readFileSync(source) : source)
  );
  const readValues = (source: string | Uint8Array, slice: CtSlice): Promise<ArrayLike<number>> => {
    const file = open(source);
    const { dataset, transferSyntaxUid } = file;
    const isDeepGrey =
      numberOf(dataset, 'BitsAllocated') === 16 &&
      textOf(dataset, 'PhotometricInterpretation') === 'MONOCHROME2';
    const frame = slice.frameIndex;
    return isDeepGrey
      ? decodeSlice(file, slice, decodePixels)
      : decodeGrey({ dataset, frame, number: frame + 1 }, transferSyntaxUid, decodePixels);
  };
  readInput(paths, patientId, (path, image, bytes) => {
    // A member of a zip file has no path of its own.
    const source = existsSync(path) ? path : bytes;
    const isCt = textOf(image, 'Modality') === 'CT';
    for (const slice of placesOf(image))
      slices.push({ ...slice, isCt, readValues: () => readValues(source, slice) });
  });
  return slices;
}
