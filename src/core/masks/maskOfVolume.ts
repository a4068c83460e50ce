import { InputError } from '../base';
import { cropMask, type Mask } from './mask';
import type { Volume } from './nifti';

/** More different whole numbers than this make an image, not a map of labels. */
const MAX_LABELS = 200;

export class NotAMaskError extends InputError {}

/** The values other than zero, or null if they are fractions of one. */
function labelsIn({ size, valueAt }: Volume): number[] | null {
  const labels = new Set<number>();
  let hasFractions = false;
  for (let voxel = 0; voxel < size[0] * size[1] * size[2] && labels.size <= MAX_LABELS; voxel++) {
    const value = valueAt(voxel);
    if (!value) continue;
    // Scaling leaves labels a little off their whole numbers.
    const label = Math.round(value);
    if (Math.abs(value - label) > 0.01) hasFractions = true;
    if (label) labels.add(label);
  }
  const sorted = [...labels].sort((a, b) => a - b);
  if (
    labels.size > MAX_LABELS ||
    sorted[0] < 0 ||
    (hasFractions && sorted.some(label => label > 1))
  )
    throw new NotAMaskError(
      'The file holds grey values, not labels or probabilities. Give the mask, not its image.'
    );
  return hasFractions ? null : sorted;
}

/** The voxels with `label` or, without one, all that are marked. */
export function maskOfVolume(volume: Volume, label?: number): { mask: Mask; warnings: string[] } {
  const labels = labelsIn(volume);
  const warnings = [...volume.warnings];
  if (label !== undefined && labels?.length !== 0 && !labels?.includes(label))
    throw new InputError(
      `The mask is empty: no voxel has the label ${label}. ${labels ? `The file's labels are ${labels.join(', ')}.` : 'The file holds probabilities, so give no label.'}`
    );
  if (!labels) warnings.push('The file holds probabilities. Those from 0.5 up count as inside.');
  else if (label === undefined && labels.length > 1)
    warnings.push(
      `The labels ${labels.join(', ')} were joined into one structure. To take one, import NAME=FILE:LABEL.`
    );
  const { valueAt } = volume;
  const mask = cropMask(
    volume,
    label === undefined
      ? voxel => valueAt(voxel) >= 0.5
      : voxel => Math.round(valueAt(voxel)) === label
  );
  if (!mask) throw new InputError('The mask is empty: no voxel is marked. Check the file.');
  return { mask, warnings };
}
