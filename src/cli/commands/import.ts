import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { shapeOf } from '@core/anatomy';
import { fixed, InputError } from '@core/base';
import { parseDicom } from '@core/dicom';
import { readStructureSet } from '@core/rt';
import { writeFiles } from '../../files/write';
import { importMasks, type MaskFile } from '../masks';
import { columns, say, tell, warn } from '../print';

export interface ImportFlags {
  out: string;
  patient?: string;
}

function parseMask(argument: string): MaskFile {
  const [, name, path] = /^([^=]+)=(.+)$/.exec(argument) ?? [];
  if (!name?.trim())
    throw new InputError(
      `"${argument}" names no structure. Write NAME=FILE or NAME=FILE:LABEL, such as Prostate=gland.nii.gz.`
    );
  const labelled = existsSync(path) ? null : /^(.+):(\d+)$/.exec(path);
  return labelled
    ? { name: name.trim(), path: labelled[1], label: Number(labelled[2]) }
    : { name: name.trim(), path };
}

export function importCommand(masks: string[], { out, patient }: ImportFlags): void {
  const files = masks.map(parseMask);
  const { bytes, warnings } = importMasks(
    files,
    patient ?? basename(dirname(resolve(files[0].path)))
  );
  writeFiles(out, { 'rtstruct.dcm': bytes }, { inputs: files.map(file => file.path) });
  const rows = readStructureSet(parseDicom(bytes)).rois.map(roi => [
    roi.name,
    fixed(shapeOf(roi).solid?.volumeCc, 2),
  ]);
  say(columns([['Name', 'Volume (cc)'], ...rows]));
  warnings.forEach(warn);
  tell(`Wrote ${join(out, 'rtstruct.dcm')}`);
}
