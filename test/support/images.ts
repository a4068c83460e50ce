import { arc, change, imagesShown, stroke } from './contouring';
import type { Viewer } from './viewer';

/** Answers "Make a stack" for the scanner's series that is shown, and waits until the stack is. */
export async function makeStack(
  viewer: Viewer,
  stepMm: number,
  first: 'base' | 'apex',
  leftOut: number[] = []
) {
  await viewer.type('Step between images', String(stepMm));
  await viewer.field('First image').selectOption(first);
  for (const number of leftOut) await viewer.field(`Use image ${number}`).uncheck();
  await viewer.button('Make stack').click();
  await stackShown(viewer);
}

export async function stackShown(viewer: Viewer) {
  await viewer.panel.getByRole('heading', { name: 'Make a stack' }).waitFor({ state: 'detached' });
  await imagesShown(viewer);
}

/** Where Cornerstone has each slice of the transverse view, in its own order. */
export const shownPlanes = (viewer: Viewer) =>
  viewer.page.evaluate(() => {
    const { cornerstoneViewportService, viewportGridService } = window.services;
    return cornerstoneViewportService
      .getCornerstoneViewport(viewportGridService.getActiveViewportId())
      .getImageIds()
      .map(id => window.cornerstone.metaData.get('imagePlaneModule', id))
      .map(plane => ({
        position: [...plane.imagePositionPatient].map(Number),
        orientation: [...plane.rowCosines, ...plane.columnCosines].map(Number),
        spacing: [plane.rowPixelSpacing, plane.columnPixelSpacing].map(Number),
      }));
  });

/** Outlines the 35 cc phantom's gland roughly, on a stack of its stills that starts at the base. */
export async function drawGlandOnStack(viewer: Viewer) {
  await viewer.button('Draw the prostate').click();
  for (const [z, size] of [
    [-5, 0.7],
    [-20, 1],
    [-30, 0.93],
    [-40, 0.55],
  ]) {
    await viewer.scrollTo(z);
    await stroke(viewer, arc([0, -33, z], [24 * size, 17 * size], 0, 0.97, 16));
  }
  await change(viewer, () => viewer.button('Interpolate').click());
}

/** Opens "Bring over an ROI" and chooses one, up to where it can be adjusted or accepted. */
export async function previewTransfer(viewer: Viewer, source: RegExp, roi: string) {
  await viewer.tab('Contours');
  await viewer.button('Bring over an ROI').click();
  const option = viewer.field('From').locator('option', { hasText: source });
  await viewer.field('From').selectOption(await option.getAttribute('value'));
  await viewer.field('ROI').selectOption({ label: roi });
  await viewer.drawn('transfer-roi');
  await viewer.settle();
}

export const acceptTransfer = (viewer: Viewer) =>
  change(viewer, () => viewer.button('Accept').click());
