import { InputError } from '../base';

// A decoder allocates whatever a stream's own header claims, so that header is read first.

/** The compressions that need a library. */
export type Codec = 'lossless JPEG' | 'JPEG-LS' | 'JPEG 2000';

/** Gives the samples of one frame, in little-endian bytes. */
export type Decode = (codec: Codec, stream: Uint8Array) => Promise<Uint8Array>;

interface Claim {
  columns: number;
  rows: number;
  samples: number;
  bits: number;
}

/** By the end of the transfer syntax. */
const COMPRESSIONS = [
  [/\.1\.2\.5$/, 'RLE'],
  [/\.4\.5[01]$/, 'lossy JPEG'],
  [/\.4\.(57|70)$/, 'lossless JPEG'],
  [/\.4\.8[01]$/, 'JPEG-LS'],
  [/\.4\.9[01]$/, 'JPEG 2000'],
  [/\.4\.20[1-3]$/, 'high-throughput JPEG 2000'],
] as const;

const FRAME_MARKERS = { 'lossless JPEG': 0xffc3, 'JPEG-LS': 0xfff7 };
const START_OF_SCAN = 0xffda;
/** The start of a JPEG 2000 codestream, and of its size segment. */
const SOC_AND_SIZ = 0xff4fff51;
/** The end of an image, in all three. */
const END_MARKER = [0xff, 0xd9];
/** Each tile costs the decoder memory, however small it is. */
const MAX_TILES = 1024;

export function compressionOf(transferSyntaxUid: string): (typeof COMPRESSIONS)[number][1] | null {
  return COMPRESSIONS.find(([pattern]) => pattern.test(transferSyntaxUid))?.[1] ?? null;
}

function readJpegClaim(view: DataView, frameMarker: number): Claim | null {
  const claims: Claim[] = [];
  for (let at = 2; at + 10 <= view.byteLength;) {
    const marker = view.getUint16(at);
    if (marker === START_OF_SCAN) return claims.length === 1 ? claims[0] : null;
    if (marker < 0xff00) return null;
    if (marker === frameMarker)
      claims.push({
        bits: view.getUint8(at + 4),
        rows: view.getUint16(at + 5),
        columns: view.getUint16(at + 7),
        samples: view.getUint8(at + 9),
      });
    // A marker may follow bytes of fill.
    at += marker === 0xffff ? 1 : 2 + view.getUint16(at + 2);
  }
  return null;
}

function readJpeg2000Claim(view: DataView): Claim | null {
  if (view.byteLength < 45) return null;
  const [right, bottom, left, top, tileWidth, tileHeight] = [8, 12, 16, 20, 24, 28].map(at =>
    view.getUint32(at)
  );
  if (!(Math.ceil(right / tileWidth) * Math.ceil(bottom / tileHeight) <= MAX_TILES)) return null;
  return {
    columns: right - left,
    rows: bottom - top,
    samples: view.getUint16(40),
    bits: (view.getUint8(42) & 0x7f) + 1,
  };
}

const viewOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Some writers wrap the codestream in a JP2 file, which DICOM forbids. */
function unwrapJpeg2000(stream: Uint8Array): Uint8Array {
  const view = viewOf(stream);
  let at = 0;
  while (at + 4 <= stream.length && view.getUint32(at) !== SOC_AND_SIZ) at++;
  return stream.subarray(at);
}

/** Decoders fill what is missing from a cut stream without a word. */
function isWhole(stream: Uint8Array): boolean {
  const end = stream.findLastIndex(byte => byte !== 0 && byte !== 0xff);
  return END_MARKER.every((byte, i) => stream[end - 1 + i] === byte);
}

/** Decodes a frame, but only if it claims the size that its DICOM header gives. */
export async function decodeFrame(
  codec: Codec,
  stored: Uint8Array,
  { columns, rows, samples = 1 }: Pick<Claim, 'columns' | 'rows'> & { samples?: number },
  decode: Decode
): Promise<Uint8Array | Uint16Array> {
  const damaged = new InputError(
    `An image's ${codec} data is cut short or damaged. Export it again.`
  );
  const stream = codec === 'JPEG 2000' ? unwrapJpeg2000(stored) : stored;
  const claim =
    codec === 'JPEG 2000'
      ? readJpeg2000Claim(viewOf(stream))
      : readJpegClaim(viewOf(stream), FRAME_MARKERS[codec]);
  if (!claim || !isWhole(stream)) throw damaged;
  if (
    claim.columns !== columns ||
    claim.rows !== rows ||
    claim.samples !== samples ||
    claim.bits > 16
  )
    throw new InputError(
      `An image's ${codec} data claims a size of ${claim.columns} × ${claim.rows} pixels, each of ${claim.samples} × ${claim.bits} bits, but its DICOM header has ${columns} × ${rows} ${samples > 1 ? 'colour' : 'grey'} values. The file is damaged. Export it again.`
    );
  const bytes = await decode(codec, stream);
  if (bytes.length !== columns * rows * samples * Math.ceil(claim.bits / 8)) throw damaged;
  return claim.bits > 8 ? new Uint16Array(bytes.slice().buffer) : bytes;
}
