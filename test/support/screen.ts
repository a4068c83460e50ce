import type { Viewer } from './viewer';

/** Points along an overlay's path, in page pixels. */
export function pathOnPage(
  viewer: Viewer,
  id: string,
  viewport = 'transverse'
): Promise<number[][]> {
  return viewer
    .overlay(id, viewport)
    .first()
    .evaluate((path: SVGPathElement) =>
      Array.from({ length: 90 }, (_, i) => {
        const { x, y } = DOMPoint.fromPoint(
          path.getPointAtLength((path.getTotalLength() * i) / 90)
        ).matrixTransform(path.getScreenCTM());
        return [x, y];
      })
    );
}

export async function centreOnPage(viewer: Viewer, id: string, viewport = 'transverse') {
  const { x, y, width, height } = await viewer.overlay(id, viewport).first().boundingBox();
  return [x + width / 2, y + height / 2];
}

/**
 * The centre and width of the bright disc in the rendered image, in page pixels. It is read from
 * the canvas, so it owes nothing to the geometry that the overlays use.
 */
export function brightDisc(
  viewer: Viewer
): Promise<{ centre: number[]; width: number; height: number } | null> {
  return viewer.page
    .locator('[data-viewport-uid="transverse"] canvas:visible')
    .evaluate((canvas: HTMLCanvasElement) => {
      const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
      const [xs, ys] = [[], []];
      for (let i = 0; i < data.length / 4; i++) {
        if (data[4 * i] < 128) continue;
        xs.push(i % canvas.width);
        ys.push(Math.floor(i / canvas.width));
      }
      if (!xs.length) return null;
      const { left, top, width } = canvas.getBoundingClientRect();
      const scale = width / canvas.width;
      const mean = values => values.reduce((sum, value) => sum + value + 0.5, 0) / values.length;
      const span = values =>
        (values.reduce((a, b) => Math.max(a, b)) - values.reduce((a, b) => Math.min(a, b)) + 1) *
        scale;
      return {
        centre: [left + scale * mean(xs), top + scale * mean(ys)],
        width: span(xs),
        height: span(ys),
      };
    });
}
