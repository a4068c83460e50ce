import { annotation, ToolGroupManager } from '@cornerstonejs/tools';
import { greatest, sort } from 'd3-array';
import { InputError } from '@core/base';
import { ringAreaMm2, type Points, type Ring } from '@core/geometry';
import { CONTOUR_TOOLS } from '../id';
import { imageIdsOf } from '../viewport/viewports';
import { lendOutline, lentOutlines, ringOf, takeBackOutlines } from './annotations';
import { contourOf, ringsOverlap, type Gap } from './levels';
import type { Stack } from './stack';

// Cornerstone matches the points of two outlines. Left to itself it fills only some gaps, and counts
// slices where it should measure. So it is given each pair alone, three steps apart, and its two
// results fix the straight line along which every point moves.

const STEPS = 3;

function switchInterpolation({ viewport }: Stack, enabled: boolean): void {
  ToolGroupManager.getToolGroupForViewport(
    viewport.id,
    viewport.renderingEngineId
  )?.setToolConfiguration(CONTOUR_TOOLS.draw, { interpolation: { enabled } });
}

/** The outline at any share of the way from one ring to the other. */
async function blendOf(from: Ring, to: Ring, stack: Stack): Promise<(share: number) => Ring> {
  takeBackOutlines();
  try {
    const ends = [from, to].map((ring, i) => lendOutline(stack, ring, { sliceIndex: i * STEPS }));
    for (const end of ends) end.interpolationUID = 'seed-plan';
    // It is on for this one call, or OHIF would take the results for parts of a segmentation.
    switchInterpolation(stack, true);
    annotation.state.triggerAnnotationCompleted(ends[0]);
    switchInterpolation(stack, false);
    // Cornerstone does the work in a microtask.
    await Promise.resolve();
    const [first, second] = sort(
      lentOutlines().filter(outline => !ends.includes(outline)),
      outline => outline.metadata?.sliceIndex
    ).map(outline => ringOf(outline, stack.frame));
    if (!second || first.length !== second.length || !first.every(Number.isFinite))
      throw new InputError('These contours could not be interpolated. Draw the slices in between.');
    return share => first.map((value, i) => value + (second[i] - value) * (STEPS * share - 1));
  } finally {
    takeBackOutlines();
  }
}

/** Largest first, each ring with the one that is most like it among those that it overlaps. */
function partners(below: Ring[], above: Ring[]): [Ring, Ring][] {
  if (below.length === 1 && above.length === 1) return [[below[0], above[0]]];
  const free = new Set(above);
  return sort(below, ring => -ringAreaMm2(ring)).flatMap((ring): [Ring, Ring][] => {
    const partner = greatest(
      [...free].filter(other => ringsOverlap(ring, other)),
      other => -Math.abs(ringAreaMm2(other) - ringAreaMm2(ring))
    );
    return partner && free.delete(partner) ? [[ring, partner]] : [];
  });
}

/** Contours for a gap's slices, or null if its two ends do not have the same parts. */
export async function fillGap(
  { below, above, depths }: Gap,
  stack: Stack
): Promise<Points[] | null> {
  if (imageIdsOf(stack.viewport).length <= STEPS)
    throw new InputError('The series has too few slices to interpolate. Draw on each.');
  const pairs = partners(below.rings, above.rings);
  if (pairs.length < Math.max(below.rings.length, above.rings.length)) return null;
  const contours: Points[] = [];
  for (const [from, to] of pairs) {
    const blend = await blendOf(from, to, stack);
    for (const z of depths)
      contours.push(contourOf(blend((z - below.z) / (above.z - below.z)), z, stack.frame));
  }
  return contours;
}
