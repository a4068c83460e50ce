import { range } from 'd3-array';
import { createGaussian, createRandom } from '../../src/core/base/random';
import { placeOf } from '../../src/core/ct/finder/detail';

/** Adds a ball of calcium, with a soft edge. */
export function withStone(volume, centre: number[], radiusMm: number, hu: number) {
  const painted = volume.hu.map((value, voxel) => {
    const depthMm = radiusMm - Math.hypot(...placeOf(volume, voxel).map((mm, i) => mm - centre[i]));
    return value + Math.max(0, hu - value) * Math.min(1, Math.max(0, 0.5 + depthMm / 1.2));
  });
  return { ...volume, hu: painted };
}

/** Adds what two hip prostheses leave: a dark band between them, and a fan of streaks from each. */
export function withStreaks(volume, { bandHu, streakHu, centre = [0, 0], ceilingHu = 30_000 }) {
  const gaussian = createGaussian(createRandom(5));
  const fans = range(volume.size[2]).map(() => [-1, 1].map(() => range(600).map(() => gaussian())));
  const hu = volume.hu.map((value, voxel) => {
    const [x, y] = placeOf(volume, voxel).map((mm, axis) => mm - centre[axis]);
    const slice = Math.floor(voxel / (volume.size[0] * volume.size[1]));
    const [left, right] = fans[slice].map((fan, side) => {
      const ray = 300 + 110 * Math.atan2(y, 90 + (side ? x : -x));
      return fan[Math.floor(ray)] * (1 - (ray % 1)) + fan[Math.ceil(ray)] * (ray % 1);
    });
    const sum = value + streakHu * (left + right) - bandHu * Math.exp(-((y / 14) ** 2));
    return value >= ceilingHu ? value : Math.min(ceilingHu, Math.max(-1024, sum));
  });
  return { ...volume, hu };
}

/** Images with the dark band that hip prostheses leave between them. */
export function withDarkBand(images) {
  return images.map(image => {
    const pixels = new Int16Array(image.PixelData.value.buffer).map((hu, i) => {
      const y =
        image.ImagePositionPatient[1] + Math.floor(i / image.Columns) * image.PixelSpacing[0];
      return hu - 600 * Math.exp(-((y / 14) ** 2));
    });
    return { ...image, PixelData: { vr: 'OW', value: new Uint8Array(pixels.buffer) } };
  });
}
