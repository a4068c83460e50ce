import { imageLoader, type Types } from '@cornerstonejs/core';
import { dot, subtract, type Vec3 } from '@core/geometry';
import { placementOf } from '../viewport/imagePlanes';

/** Paints the part of an image that a canvas shows. `pointAt` gives the place of a canvas point in the patient. */
export async function paintImage(
  canvas: HTMLCanvasElement,
  imageId: string,
  window: Types.VOIRange,
  pointAt: (x: number, y: number) => Vec3
): Promise<void> {
  const placement = placementOf(imageId);
  const context = canvas.getContext('2d');
  if ('missing' in placement || !context) return;
  const image = await imageLoader.loadAndCacheImage(imageId);
  const { position, rowDirection, columnDirection, spacingMm } = placement;
  const pixelAt = (x: number, y: number): number[] => {
    const offset = subtract(pointAt(x, y), position);
    return [dot(offset, rowDirection) / spacingMm[1], dot(offset, columnDirection) / spacingMm[0]];
  };
  // The mapping is affine, so three points give it whole.
  const [origin, right, down] = [pixelAt(0.5, 0.5), pixelAt(1.5, 0.5), pixelAt(0.5, 1.5)];
  const pixels = image.getPixelData();
  const { rows, columns } = image;
  const channels = pixels.length / (rows * columns);
  const [slope, intercept] = image.preScale?.scaled
    ? [1, 0]
    : [image.slope ?? 1, image.intercept ?? 0];
  const painted = context.createImageData(canvas.width, canvas.height);
  for (let y = 0, at = 0; y < canvas.height; y++)
    for (let x = 0; x < canvas.width; x++, at += 4) {
      const column = Math.round(origin[0] + x * (right[0] - origin[0]) + y * (down[0] - origin[0]));
      const row = Math.round(origin[1] + x * (right[1] - origin[1]) + y * (down[1] - origin[1]));
      if (column < 0 || column >= columns || row < 0 || row >= rows) continue;
      for (let colour = 0; colour < 3; colour++) {
        const stored = pixels[(row * columns + column) * channels + Math.min(colour, channels - 1)];
        const share = (stored * slope + intercept - window.lower) / (window.upper - window.lower);
        painted.data[at + colour] = 255 * (image.invert ? 1 - share : share);
      }
      painted.data[at + 3] = 255;
    }
  context.putImageData(painted, 0, 0);
}
