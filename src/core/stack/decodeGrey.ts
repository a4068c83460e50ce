import { decode as decodeJpeg } from 'jpeg-js';
import { InputError, messageOf } from '../base';
import {
  compressedFrame,
  compressionOf,
  decodeFrame,
  elementOf,
  frameReader,
  numberOf,
  numbersOf,
  textOf,
  type Dataset,
  type Decode,
} from '../dicom';
import type { ScannerImage } from './scannerImages';
import { greyOfColour, toGrey } from './toGrey';

function damaged(): InputError {
  return new InputError('Its pixel data is cut short or damaged. Export it again.');
}

function pixelCountOf(dataset: Dataset): number {
  return (numberOf(dataset, 'Rows') ?? 0) * (numberOf(dataset, 'Columns') ?? 0);
}

function decodeBaseline(dataset: Dataset, jpeg: Uint8Array): Uint8Array {
  const isJfif = String.fromCharCode(...jpeg.subarray(6, 10)) === 'JFIF';
  try {
    const { data, width } = decodeJpeg(jpeg, {
      useTArray: true,
      formatAsRGBA: false,
      // Some scanners say RGB of a stream that is YCbCr, as every JFIF one is.
      colorTransform: isJfif || textOf(dataset, 'PhotometricInterpretation') !== 'RGB',
      // The stream's own header is checked against this before anything is decoded.
      maxResolutionInMP: (pixelCountOf(dataset) + 1) / 1e6,
      tolerantDecoding: false,
    });
    if (width !== numberOf(dataset, 'Columns'))
      throw new Error('it has another width than the header says');
    return data;
  } catch (error) {
    throw new InputError(
      `Its JPEG data cannot be unpacked (${messageOf(error)}). Export it again, uncompressed if possible.`
    );
  }
}

/** Colour in any of the layouts of PS3.3 C.7.6.3.1. Of YBR, Y is the grey. */
function greyOfColours(
  dataset: Dataset,
  samples: ArrayLike<number>,
  isInPlanes: boolean
): Uint8Array {
  const count = pixelCountOf(dataset);
  const isRgb = textOf(dataset, 'PhotometricInterpretation') === 'RGB';
  const [step, plane] = isInPlanes ? [1, count] : [3, 1];
  return new Uint8Array(count).map((_, i) =>
    isRgb
      ? greyOfColour(samples[i * step], samples[i * step + plane], samples[i * step + 2 * plane])
      : samples[i * step]
  );
}

/** Two pixels share their colour: Y, Y, Cb, Cr. */
function greyOfHalved({ dataset, frame }: ScannerImage, bytes: Uint8Array): Uint8Array {
  const count = pixelCountOf(dataset);
  if (bytes.length < 2 * count * (frame + 1)) throw damaged();
  return new Uint8Array(count).map((_, i) => bytes[2 * (frame * count + i) - (i % 2)]);
}

function applyPalette(dataset: Dataset, indices: ArrayLike<number>): Uint8Array {
  const [entries, first, bits] = numbersOf(dataset, 'RedPaletteColorLookupTableDescriptor');
  const count = entries || 2 ** 16;
  const [red, green, blue] = ['Red', 'Green', 'Blue'].map(colour => {
    const table = elementOf(dataset, `${colour}PaletteColorLookupTableData`)?.bytes;
    if (!table || table.length < count)
      throw new InputError(
        'Its colour palette is missing, or is stored in segments. Export it as grey or RGB.'
      );
    // Of two bytes the second is the higher.
    return table.length < 2 * count ? table : table.filter((_, i) => i % 2 === Number(bits > 8));
  });
  return Uint8Array.from(indices, index => {
    const entry = Math.min(count - 1, Math.max(0, index - first));
    return greyOfColour(red[entry], green[entry], blue[entry]);
  });
}

async function decodeImage(
  image: ScannerImage,
  transferSyntaxUid: string,
  decode: Decode
): Promise<Uint8Array> {
  const { dataset, frame } = image;
  const kind = textOf(dataset, 'PhotometricInterpretation');
  const [columns, rows, samples] = ['Columns', 'Rows', 'SamplesPerPixel'].map(
    keyword => numberOf(dataset, keyword) ?? 1
  );
  const compression = compressionOf(transferSyntaxUid);
  const stream = compression && compressedFrame(dataset, frame);
  const plain = elementOf(dataset, 'PixelData')?.bytes;
  if (samples > 1 && numberOf(dataset, 'BitsAllocated') !== 8)
    throw new InputError('Its colours do not have 8 bits. Export it as grey, or as 8-bit RGB.');
  if (plain && kind.endsWith('_422')) return greyOfHalved(image, plain);
  if (stream && compression === 'lossy JPEG')
    return toGrey(decodeBaseline(dataset, stream), dataset);
  if (
    compression === 'high-throughput JPEG 2000' ||
    (samples > 1 && (compression === 'JPEG-LS' || compression === 'JPEG 2000'))
  )
    throw new InputError(
      `It is ${samples > 1 ? 'in colour, and ' : ''}compressed as ${compression}. Export it uncompressed, or make the stack in the viewer.`
    );
  const values =
    stream && compression !== 'RLE' && compression !== 'lossy JPEG'
      ? await decodeFrame(compression, stream, { columns, rows, samples }, decode)
      : frameReader(dataset)(frame);
  const isInPlanes = stream
    ? compression === 'RLE'
    : numberOf(dataset, 'PlanarConfiguration') === 1;
  if (samples > 1) return greyOfColours(dataset, values, isInPlanes);
  return kind === 'PALETTE COLOR' ? applyPalette(dataset, values) : toGrey(values, dataset);
}

/** An image's pixels as 8-bit grey. The viewer has Cornerstone decode them instead. */
export async function decodeGrey(
  image: ScannerImage,
  transferSyntaxUid: string,
  decode: Decode
): Promise<Uint8Array> {
  try {
    return await decodeImage(image, transferSyntaxUid, decode);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Image ${image.number} cannot be read. ${error.message}`);
  }
}
