import { InputError } from '../base';
import { numberOf, textOf, type Dataset } from '../dicom';

/** Brightness, as in ITU-R BT.601. The weights sum to 1, so a grey picture in RGB keeps its values. */
export function greyOfColour(red: number, green: number, blue: number): number {
  return Math.round(0.299 * red + 0.587 * green + 0.114 * blue);
}

/** 8-bit grey from a frame's samples: one to a pixel, or red, green and blue with or without alpha. */
export function toGrey(samples: ArrayLike<number>, dataset: Dataset): Uint8Array {
  const grey = new Uint8Array(
    (numberOf(dataset, 'Rows') ?? 0) * (numberOf(dataset, 'Columns') ?? 0)
  );
  const stride = samples.length / grey.length;
  if (![1, 3, 4].includes(stride))
    throw new InputError('The pixel data does not match the size of the image. Export it again.');
  if (stride > 1)
    return grey.map((_, i) =>
      greyOfColour(samples[stride * i], samples[stride * i + 1], samples[stride * i + 2])
    );
  const white = 2 ** (numberOf(dataset, 'BitsStored') ?? 8) - 1;
  const isInverted = textOf(dataset, 'PhotometricInterpretation') === 'MONOCHROME1';
  return grey.map((_, i) => {
    const value = Math.round((255 * Math.min(white, Math.max(0, samples[i]))) / white);
    return isInverted ? 255 - value : value;
  });
}
