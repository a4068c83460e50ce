import { range } from 'd3-array';
import type { Viewer } from './viewer';

/** Points around an ellipse on a transverse slice, from one angle to another in turns. */
export const arc = ([x, y, z], [a, b], from = 0, to = 0.97, count = 32) =>
  range(count + 1)
    .map(i => 2 * Math.PI * (from + ((to - from) * i) / count))
    .map(angle => [x + a * Math.cos(angle), y + b * Math.sin(angle), z]);

export const currentRois = (viewer: Viewer) =>
  viewer.page.evaluate(() =>
    window.services.seedPlanService.session.state.study.structures.set.rois.map(roi => ({
      ...roi,
      contours: roi.contours.map(points => [...points]),
    }))
  );

const setUid = (viewer: Viewer) =>
  viewer.page.evaluate(
    () => window.services.seedPlanService.session.state.study.structures?.set.sopInstanceUid
  );

/** Does something, and waits until the contours have changed. */
export async function change(viewer: Viewer, act: () => Promise<unknown>) {
  const before = await setUid(viewer);
  await act();
  await viewer.page.waitForFunction(
    uid =>
      window.services.seedPlanService.session.state.study.structures?.set.sopInstanceUid !== uid,
    before
  );
  await viewer.settle();
}

/** Drags the mouse through points of the patient. */
export async function dragThrough(viewer: Viewer, points: number[][]) {
  const [first, ...rest] = await Promise.all(points.map(point => viewer.onPage(point)));
  const { mouse } = viewer.page;
  await mouse.move(...first);
  await mouse.down();
  for (const point of rest) await mouse.move(...point);
  await mouse.up();
}

export const stroke = (viewer: Viewer, points: number[][]) =>
  change(viewer, () => dragThrough(viewer, points));

export async function clickAt(viewer: Viewer, point: number[]) {
  const onPage = await viewer.onPage(point);
  await change(viewer, () => viewer.page.mouse.click(...onPage));
}

/** The name, slice count and volume that the panel shows for each structure. */
export async function listed(viewer: Viewer) {
  const rows = await viewer.table('Contoured structures');
  return Object.fromEntries(
    rows.map(([name, slices, volume]) => [
      name,
      { slices: Number(slices), volumeCc: Number(volume) },
    ])
  );
}

/** Waits for the first image, in a study that has no contours to wait for. */
export async function imagesShown(viewer: Viewer) {
  await viewer.page.waitForFunction(() => {
    const shown = window.services?.cornerstoneViewportService.getCornerstoneViewport('transverse');
    return shown?.getCornerstoneImage?.()?.imageId === (shown?.getCurrentImageId() ?? null);
  });
  await viewer.page.waitForLoadState('networkidle');
  await viewer.settle();
}
