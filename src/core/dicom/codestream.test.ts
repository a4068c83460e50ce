import { compressor } from '../../../test/support/archiveCt';
import { decodeFrame } from './codestream';
import { compressedFrame } from './compressedFrames';
import { parseDicom } from './parse';

const SIZE = { columns: 70, rows: 50 };
const image = {
  SOPClassUID: '1.2.840.10008.5.1.4.1.1.2',
  SOPInstanceUID: '1.2',
  Columns: 70,
  Rows: 50,
  PixelData: { value: new Uint8Array(7000).map((_, i) => (i * i) % 7) },
};

describe.each([
  ['lossless JPEG', [0xff, 0xc3], 5],
  ['JPEG-LS', [0xff, 0xf7], 5],
  ['JPEG 2000', [0xff, 0x51], 12],
])('%s', (codec, marker, heightAt) => {
  let stream: Buffer;
  beforeAll(async () => {
    stream = Buffer.from(compressedFrame(parseDicom((await compressor(codec))(image)), 0));
  });

  test('reaches the decoder only if it is whole and claims the size of its image', async () => {
    const decode = jest.fn(async () => new Uint8Array(7000));
    const tall = Buffer.from(stream);
    tall.writeUInt16BE(40_000, stream.indexOf(Buffer.from(marker)) + heightAt);
    await expect(decodeFrame(codec, tall, SIZE, decode)).rejects.toThrow(
      /claims a size of 70 × 40000/
    );
    for (const length of [0, 9, stream.length >> 1])
      await expect(decodeFrame(codec, stream.subarray(0, length), SIZE, decode)).rejects.toThrow(
        /cut short/
      );
    expect(decode).not.toHaveBeenCalled();
    expect(await decodeFrame(codec, stream, SIZE, decode)).toHaveLength(3500);
  });
});
