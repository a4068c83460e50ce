import { crossSection } from '@core/geometry';
import { ON_DARK, type Content } from '@core/report';
import { previewTransfer, type Preview } from '../images/transferPreview';
import type { Scene } from '../viewport/scene';
import { casedLine, tracedOnce } from './svg';

export const TRANSFER_STYLES = {
  gland: { colour: '#ffffff', dash: '7 5' },
  roi: { colour: ON_DARK.parts.boost },
};

const trace = tracedOnce(({ plane }, { movedGland, solid }: Preview) => ({
  gland: movedGland ? crossSection(movedGland, plane) : [],
  roi: crossSection(solid, plane),
}));

/** The other gland and the ROI that comes with it, where they would be if the transfer were accepted. */
export function drawTransfer(scene: Scene): Content {
  const preview = previewTransfer(scene.session);
  if (!preview || typeof preview === 'string') return null;
  const { gland, roi } = trace(scene, preview);
  return [
    casedLine('transfer-gland', scene.pathOf(gland), TRANSFER_STYLES.gland, 1.8),
    casedLine('transfer-roi', scene.pathOf(roi), TRANSFER_STYLES.roi, 2.6),
  ];
}
