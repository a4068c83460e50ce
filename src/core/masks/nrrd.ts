import { range } from 'd3-array';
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
  SAVE_WITH_GEOMETRY,
  type NamedLabel,
  type NumberType,
  type Volume,
} from './volume';

type Fields = Map<string, string>;

/** By the type's name without its spaces. */
const TYPES: [RegExp, NumberType][] = [
  [/^(uchar|unsignedchar|uint8(_t)?)$/, 'uint8'],
  [/^(signedchar|int8(_t)?)$/, 'int8'],
  [/^(ushort|unsignedshort(int)?|uint16(_t)?)$/, 'uint16'],
  [/^((signed)?short(int)?|int16(_t)?)$/, 'int16'],
  [/^(uint|unsignedint|uint32(_t)?)$/, 'uint32'],
  [/^((signed)?int|int32(_t)?)$/, 'int32'],
  [/^(ulonglong|unsignedlonglong(int)?|uint64(_t)?)$/, 'uint64'],
  [/^((signed)?longlong(int)?|int64(_t)?)$/, 'int64'],
  [/^float$/, 'float32'],
  [/^double$/, 'float64'],
];

/** What turns each space's axes into DICOM's. */
const SPACES: [RegExp, Vec3][] = [
  [/^(left-posterior-superior|lps)$/i, [1, 1, 1]],
  [/^(right-anterior-superior|ras)$/i, [-1, -1, 1]],
  [/^(left-anterior-superior|las)$/i, [1, -1, 1]],
];
const MM_PER_UNIT = new Map(Object.entries({ mm: 1, cm: 10, m: 1000, um: 0.001 }));

export function isNrrd(bytes: Uint8Array): boolean {
  return String.fromCharCode(...bytes.subarray(0, 4)) === 'NRRD';
}

/** A field is "name: value", in any case and spacing. A program's own is "Key:=value". */
function fieldsOf(lines: string[]): Fields {
  return new Map(
    lines.flatMap((line): [string, string][] => {
      const [, key, isOwn, value] = /^([^#:][^:]*):(=?)(.*)$/.exec(line) ?? [];
      return key ? [[isOwn ? key : key.toLowerCase().replace(/\s/g, ''), value.trim()]] : [];
    })
  );
}

function gridOf(fields: Fields, size: Vec3, directions: string[]): Grid | InputError {
  const signs = SPACES.find(([name]) => name.test(fields.get('space') ?? ''))?.[1];
  const origin = fields.get('spaceorigin');
  if (!signs || !origin || !directions.length)
    return new InputError(
      `The mask has no orientation (it lacks an anatomical space, its directions or its origin), so left, posterior and superior are unknown. ${SAVE_WITH_GEOMETRY}`
    );
  const units = fields.get('spaceunits')?.match(/[^\s"]+/g) ?? [];
  const [place, ...steps] = [origin, ...directions].map(
    vector =>
      numbersIn(vector).map(
        (value, axis) => value * signs[axis] * (MM_PER_UNIT.get(units[axis] ?? 'mm') ?? NaN)
      ) as Vec3
  );
  return checkGrid({ size, origin: place, steps: steps as Grid['steps'] });
}

/** As 3D Slicer lists them. Its older files give each segment a layer of its own, and say neither layer nor label. */
function segmentsOf(fields: Fields): NamedLabel[] {
  return [...fields].flatMap(([key, name]) => {
    const [, index] = /^Segment(\d+)_Name$/.exec(key) ?? [];
    if (!index) return [];
    const label = Number(fields.get(`Segment${index}_LabelValue`) ?? 1);
    const layer = fields.get(`Segment${index}_Layer`);
    const channel = Number(layer ?? (fields.has(`Segment${index}_LabelValue`) ? 0 : index));
    return { name: name || `Segment ${Number(index) + 1}`, label, channel };
  });
}

function readValues(fields: Fields, stored: Uint8Array, count: number): (index: number) => number {
  const typeName = fields.get('type') ?? '';
  const type = TYPES.find(([name]) => name.test(typeName.toLowerCase().replace(/\s/g, '')))?.[1];
  if (!type) throw notNumbers(typeName);
  const encoding = fields.get('encoding')?.toLowerCase() ?? '';
  if (!/^(raw|gz|gzip)$/.test(encoding) || Number(fields.get('lineskip') ?? 0))
    throw new InputError(
      `The voxels are stored in a way that cannot be read (${encoding}). Save the mask raw or with gzip.`
    );
  const bytes = skipBytes(
    encoding === 'raw' ? stored : inflate(stored),
    Number(fields.get('byteskip') ?? 0),
    count * bytesPerValue(type)
  );
  return numberReader(bytes, type, fields.get('endian')?.toLowerCase() !== 'big', count);
}

export function readNrrd(bytes: Uint8Array, readBeside?: ReadBeside): Volume {
  const { lines, rest } = splitHeader(bytes, line => !line);
  const fields = fieldsOf(lines);
  const counts = numbersIn(fields.get('sizes')).slice(0, 16);
  const directions = [...(fields.get('spacedirections')?.match(/none|\([^)]*\)/g) ?? [])];
  // The axis of the layers, which has no direction, may stand anywhere among the others.
  const layerAxis = counts.length === 4 ? directions.indexOf('none') : -1;
  const axes = range(counts.length).filter(axis => axis !== layerAxis);
  const channels = counts[layerAxis] ?? 1;
  const size = checkSize(
    axes.map(axis => counts[axis]),
    channels
  );
  const dataFile = fields.get('datafile');
  const stored = dataFile ? readDataFile(dataFile, readBeside) : rest;
  const read = readValues(fields, stored, size[0] * size[1] * size[2] * channels);
  const run = counts.slice(0, Math.max(0, layerAxis)).reduce((product, n) => product * n, 1);
  const segments = segmentsOf(fields);
  if (segments.some(({ channel }) => !(channel >= 0 && channel < channels)))
    throw new InputError('A segment is said to lie in a layer that the file lacks. Save it again.');
  return {
    size,
    grid: gridOf(
      fields,
      size,
      directions.filter(direction => direction !== 'none')
    ),
    channels,
    valueAt: (voxel, channel) =>
      read((voxel % run) + run * (channel + channels * Math.floor(voxel / run))),
    segments,
    warnings: [],
  };
}
