import { InputError } from '../base';
import type { Vec3 } from '../geometry';
import { inflate } from './inflate';
import type { Grid } from './mask';
import { numbersIn, readDataFile, skipBytes, splitHeader, type ReadBeside } from './textHeader';
import {
  bytesPerValue,
  checkGrid,
  checkSize,
  notNumbers,
  numberReader,
  type NumberType,
  type Volume,
} from './volume';

const TYPES = new Map<string, NumberType>([
  ['MET_UCHAR', 'uint8'],
  ['MET_CHAR', 'int8'],
  ['MET_USHORT', 'uint16'],
  ['MET_SHORT', 'int16'],
  ['MET_UINT', 'uint32'],
  ['MET_INT', 'int32'],
  ['MET_ULONG', 'uint32'],
  ['MET_LONG', 'int32'],
  ['MET_ULONG_LONG', 'uint64'],
  ['MET_LONG_LONG', 'int64'],
  ['MET_FLOAT', 'float32'],
  ['MET_DOUBLE', 'float64'],
]);

export function isMetaImage(bytes: Uint8Array): boolean {
  return /^\s*(ObjectType|NDims)\s*=/m.test(new TextDecoder().decode(bytes.subarray(0, 512)));
}

/** Reads .mha or .mhd. Its coordinates are DICOM's, and its matrix lists one axis after another. */
export function readMetaImage(bytes: Uint8Array, readBeside?: ReadBeside): Volume {
  const { lines, rest } = splitHeader(bytes, line => line.startsWith('ElementDataFile'));
  const fields = new Map(
    lines.map(line => {
      const [key, ...value] = line.split('=');
      return [key.trim(), value.join('=').trim()];
    })
  );
  const field = (...names: string[]): string | undefined =>
    names.map(name => fields.get(name)).find(Boolean);
  const isSet = (...names: string[]): boolean => /^[t1]/i.test(field(...names) ?? '');

  const counts = numbersIn(field('DimSize'));
  const [components, volumes] = [Number(field('ElementNumberOfChannels') ?? 1), counts[3] ?? 1];
  const channels = components * volumes;
  const size = checkSize(counts.length === 4 ? counts.slice(0, 3) : counts, channels);
  const type = TYPES.get(field('ElementType') ?? '');
  if (!type) throw notNumbers(field('ElementType') ?? 'none');
  const dataFile = field('ElementDataFile');
  if (!dataFile || (fields.has('BinaryData') && !isSet('BinaryData')))
    throw new InputError('The header names no binary data. Save the mask again.');
  const stored = /^local$/i.test(dataFile) ? rest : readDataFile(dataFile, readBeside);
  const voxels = size[0] * size[1] * size[2];
  const read = numberReader(
    isSet('CompressedData')
      ? inflate(stored)
      : skipBytes(
          stored,
          Number(field('HeaderSize') ?? 0),
          voxels * channels * bytesPerValue(type)
        ),
    type,
    !isSet('BinaryDataByteOrderMSB', 'ElementByteOrderMSB'),
    voxels * channels
  );

  const matrix = numbersIn(field('TransformMatrix', 'Rotation', 'Orientation'));
  const spacing = numbersIn(field('ElementSpacing', 'ElementSize') ?? '1 1 1');
  const steps = [0, 1, 2].map(axis =>
    [0, 1, 2].map(
      i => spacing[axis] * (matrix.length ? matrix[axis * counts.length + i] : Number(i === axis))
    )
  ) as Grid['steps'];
  const origin = numbersIn(field('Offset', 'Position', 'Origin') ?? '0 0 0').slice(0, 3) as Vec3;
  return {
    size,
    grid: checkGrid({ size, origin, steps }),
    channels,
    valueAt: (voxel, channel) =>
      read(
        (voxel + voxels * Math.floor(channel / components)) * components + (channel % components)
      ),
    segments: [],
    warnings: matrix.length
      ? []
      : [
          'The file states no orientation. Its axes were taken to run left, posterior and superior.',
        ],
  };
}
