import { tagOf } from './dictionary';
import { frameReader } from './pixelFrames';

function framesOf(BitsAllocated, NumberOfFrames, pixelData) {
  const values = { Rows: 3, Columns: 3, BitsAllocated, NumberOfFrames };
  const dataset = new Map(
    Object.entries(values).map(([keyword, value]) => [tagOf(keyword), { values: [value] }])
  );
  const read = frameReader(dataset.set(tagOf('PixelData'), pixelData));
  return Array.from({ length: NumberOfFrames }, (_, frame) => [...read(frame)].join(' '));
}

function rle(...segments: number[][]) {
  const header = Array(64).fill(0);
  [header[0], header[4], header[8]] = [
    segments.length,
    64,
    segments[1] ? 64 + segments[0].length : 0,
  ];
  return { fragments: [new Uint8Array(), Uint8Array.from([...header, ...segments.flat()])] };
}

const CORNERS = '1 0 0 0 0 0 0 0 1';

test('frames of single bits follow each other, as the standard packs them', () => {
  expect(framesOf(1, 3, { bytes: Uint8Array.of(0x01, 0x03, 0x06, 0x04) })).toEqual(
    Array(3).fill(CORNERS)
  );
});

test('runs are decoded for single bits, packed or not, and for two bytes', () => {
  const corners = [0, 1, 250, 0, 0, 1];
  expect(framesOf(1, 1, rle([1, 1, 1, 0]))).toEqual([CORNERS]);
  expect(framesOf(1, 1, rle(corners))).toEqual([CORNERS]);
  expect(framesOf(16, 1, rle(corners, [248, 2]))).toEqual(['258 2 2 2 2 2 2 2 258']);
});

test('runs that end early, and JPEG, are refused', () => {
  expect(() => framesOf(8, 1, rle([250, 0]))).toThrow(/cut short/);
  const jpeg = { fragments: [new Uint8Array(), new Uint8Array(99).fill(0xff)] };
  expect(() => framesOf(8, 1, jpeg)).toThrow(/compressed as JPEG/);
});
