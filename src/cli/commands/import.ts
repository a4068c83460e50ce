import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { shapeOf } from '@core/anatomy';
import { fixed, InputError } from '@core/base';
import { parseDicom } from '@core/dicom';
import type { MaskSource } from '@core/masks';
import { importMasks, readStructureSet } from '@core/rt';
import { writeFiles } from '../../files/write';
import { readMaskImages } from '../maskImages';
import { maskFile } from '../masks';
import { columns, say, tell, warn } from '../print';

export interface ImportFlags {
  out: string;
  patient?: string;
  images?: string;
  series?: string;
}

/** Only NRRD can name its own segments. */
const NAMES_SEGMENTS = /\.(nrrd|nhdr)$/i;

function parseMask(argument: string): MaskSource {
  if (existsSync(argument) && NAMES_SEGMENTS.test(argument)) return maskFile(argument);
  const [, name, path] = /^([^=]+)=(.+)$/.exec(argument) ?? [];
  if (!name?.trim())
    throw new InputError(
      `"${argument}" names no structure. Write NAME=FILE or NAME=FILE:LABEL, such as Prostate=gland.nii.gz.`
    );
  const [, file, list] = (!existsSync(path) && /^(.{2,}):([^:\\/]+)$/.exec(path)) || [];
  const labels = list
    ?.split(',')
    .map(label => (/^\s*\d+\s*$/.test(label) ? Number(label) : label.trim()));
  return maskFile(file ?? path, { name: name.trim(), labels });
}

export function importCommand(
  masks: string[],
  { out, patient, images, series }: ImportFlags
): void {
  const files = masks.map(parseMask);
  if (series !== undefined && images === undefined)
    throw new InputError('--series chooses among the images, so give --images too.');
  const into =
    images === undefined
      ? (patient ?? basename(dirname(resolve(files[0].fileName))))
      : readMaskImages(images, patient, series);
  const { bytes, warnings, cautions } = importMasks(files, { into });
  writeFiles(
    out,
    { 'rtstruct.dcm': bytes },
    { inputs: [...files.map(file => file.fileName), images] }
  );
  const rows = readStructureSet(parseDicom(bytes)).rois.map(roi => [
    roi.name,
    fixed(shapeOf(roi).solid?.volumeCc, 2),
  ]);
  say(columns([['Name', 'Volume (cc)'], ...rows]));
  [...warnings, ...cautions].forEach(warn);
  tell(`Wrote ${join(out, 'rtstruct.dcm')}`);
}
