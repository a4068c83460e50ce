import { decode as decodeJpeg } from 'jpeg-js';
import { InputError, messageOf } from '../base';
import {
  concatBytes,
  elementOf,
  frameReader,
  numberOf,
  numbersOf,
  textOf,
  type Dataset,
} from '../dicom';
import { frameCountOf, type ScannerImage } from './scannerImages';
import { greyOfColour, toGrey } from './toGrey';

const JPEG_BASELINE = ['1.2.840.10008.1.2.4.50', '1.2.840.10008.1.2.4.51'];

function damaged(): InputError {
  return new InputError('Its pixel data is cut short or damaged. Export it again.');
}

function pixelCountOf(dataset: Dataset): number {
  return (numberOf(dataset, 'Rows') ?? 0) * (numberOf(dataset, 'Columns') ?? 0);
}

/** A frame may lie in several fragments, of which the first starts with JPEG's marker. */
function jpegOf({ dataset, frame }: ScannerImage, fragments: Uint8Array[]): Uint8Array {
  const starts = fragments.flatMap((part, i) =>
    i && part[0] === 0xff && part[1] === 0xd8 ? i : []
  );
  if (starts.length !== frameCountOf(dataset)) throw damaged();
  return concatBytes(fragments.slice(starts[frame], starts[frame + 1]));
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

/** Uncompressed colour, in any of the layouts of PS3.3 C.7.6.3.1. Of YBR, Y is the grey. */
function greyOfColourFrame({ dataset, frame }: ScannerImage, bytes: Uint8Array): Uint8Array {
  const count = pixelCountOf(dataset);
  const kind = textOf(dataset, 'PhotometricInterpretation');
  const isHalved = kind.endsWith('_422');
  const length = count * (isHalved ? 2 : 3);
  const own = bytes.subarray(frame * length, (frame + 1) * length);
  if (own.length < length || numberOf(dataset, 'BitsAllocated') !== 8) throw damaged();
  const [step, plane] = numberOf(dataset, 'PlanarConfiguration') === 1 ? [1, count] : [3, 1];
  return new Uint8Array(count).map((_, i) => {
    if (isHalved) return own[2 * i - (i % 2)];
    const at = i * step;
    return kind === 'RGB' ? greyOfColour(own[at], own[at + plane], own[at + 2 * plane]) : own[at];
  });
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

function decodeFrame(image: ScannerImage, transferSyntaxUid: string): Uint8Array {
  const { dataset, frame } = image;
  const { bytes, fragments } = elementOf(dataset, 'PixelData') ?? {};
  if (fragments && JPEG_BASELINE.includes(transferSyntaxUid))
    return toGrey(decodeBaseline(dataset, jpegOf(image, fragments)), dataset);
  if (bytes && numberOf(dataset, 'SamplesPerPixel') === 3) return greyOfColourFrame(image, bytes);
  const samples = frameReader(dataset)(frame);
  return textOf(dataset, 'PhotometricInterpretation') === 'PALETTE COLOR'
    ? applyPalette(dataset, samples)
    : toGrey(samples, dataset);
}

/** An image's pixels as 8-bit grey. The viewer has Cornerstone decode them instead. */
export async function decodeGrey(
  image: ScannerImage,
  transferSyntaxUid: string
): Promise<Uint8Array> {
  try {
    return decodeFrame(image, transferSyntaxUid);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(`Image ${image.number} cannot be read. ${error.message}`);
  }
}
