import { InputError, quoteAll, significant } from '../base';
import { cropMask, type Mask } from './mask';
import { NotAMaskError, type NamedLabel, type Volume } from './volume';
import { interpretValues } from './voxelValues';

/** A label's value, a segment's name or, in a file of several volumes, the place of one, counted from 1. */
export type Label = number | string;

export interface TakenMask {
  mask: Mask;
  warnings: string[];
}

type Inside = (voxel: number) => boolean;

function voxelCountOf({ size }: Volume): number {
  return size[0] * size[1] * size[2];
}

function insideSegments(volume: Volume, segments: NamedLabel[]): Inside {
  return voxel => segments.some(({ label, channel }) => volume.valueAt(voxel, channel) === label);
}

function findSegment({ segments }: Volume, wanted: Label): NamedLabel {
  const matches = segments.filter(({ name, label }) =>
    typeof wanted === 'number' ? label === wanted : name.toLowerCase() === wanted.toLowerCase()
  );
  if (matches.length === 1) return matches[0];
  throw new InputError(
    `"${wanted}" names no single segment. ${segments.length ? `The file's segments are ${quoteAll(segments.map(({ name }) => name))}.` : 'The file names none, so give a label by its number.'}`
  );
}

function insideChannel(
  volume: Volume,
  channel: number,
  wanted: number[],
  warnings: string[]
): Inside {
  const valueAt = (voxel: number): number => volume.valueAt(voxel, channel);
  const meaning = interpretValues(voxelCountOf(volume), valueAt);
  if ('top' in meaning) {
    const { top } = meaning;
    const kind =
      top === 1 ? 'probabilities' : `grades up to ${significant(top, 4)}, as a resampled mask does`;
    if (wanted.length && top === 1)
      throw new InputError(`The file holds ${kind}, so give no label.`);
    if (wanted.length) return voxel => wanted.includes(Math.round(valueAt(voxel)));
    warnings.push(
      `The file holds ${kind}. Those from ${significant(top / 2, 4)} up count as inside.`
    );
    return voxel => valueAt(voxel) >= top / 2;
  }
  const { labels } = meaning;
  const absent = wanted.find(label => !labels.includes(label));
  if (absent !== undefined && labels.length)
    throw new InputError(
      `The mask is empty: no voxel has the label ${absent}. The file's labels are ${labels.join(', ')}.`
    );
  if (wanted.length && labels.length) return voxel => wanted.includes(Math.round(valueAt(voxel)));
  if (labels.length > 1)
    warnings.push(
      `The labels ${labels.join(', ')} were joined into one structure. To take some, import NAME=FILE:LABEL or NAME=FILE:1,2.`
    );
  return voxel => valueAt(voxel) >= 0.5;
}

function insideOf(volume: Volume, wanted: Label[], warnings: string[]): Inside {
  const { segments, channels } = volume;
  if (segments.length && !wanted.length) {
    if (segments.length > 1)
      warnings.push(
        `The segments ${quoteAll(segments.map(({ name }) => name))} were joined into one structure. To take one, import NAME=FILE:SEGMENT.`
      );
    return insideSegments(volume, segments);
  }
  const numbers = wanted.filter(label => typeof label === 'number');
  if (segments.length || numbers.length < wanted.length)
    return insideSegments(
      volume,
      wanted.map(label => findSegment(volume, label))
    );
  if (channels === 1) return insideChannel(volume, 0, numbers, warnings);
  if (!numbers.length || numbers.some(number => number < 1 || number > channels))
    throw new NotAMaskError(
      `The file holds several volumes. To take one, import NAME=FILE:N, where N is from 1 to ${channels}.`
    );
  const tests = numbers.map(number => insideChannel(volume, number - 1, [], warnings));
  return voxel => tests.some(isInside => isInside(voxel));
}

function cropVolume({ grid, size }: Volume, isInside: Inside): Mask {
  const unplaced: Omit<Mask, 'values'> = {
    size,
    origin: [0, 0, 0],
    steps: [
      [1, 0, 0],
      [0, 1, 0],
      [0, 0, 1],
    ],
  };
  const mask = cropMask(grid instanceof InputError ? unplaced : grid, isInside);
  if (!mask) throw new NotAMaskError('The mask is empty: no voxel is marked. Check the file.');
  if (grid instanceof InputError) throw grid;
  return mask;
}

/** The voxels with any of the labels or, with none given, all that are marked. */
export function maskOfVolume(volume: Volume, ...labels: Label[]): TakenMask {
  const warnings = [...volume.warnings];
  return { mask: cropVolume(volume, insideOf(volume, labels, warnings)), warnings };
}
