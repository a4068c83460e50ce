import { join, relative } from 'node:path';
import { InputError } from '@core/base';
import { createPhantom, type CtPhantomOptions } from '@core/phantom';
import { resolveSettings } from '@core/settings';
import { implantPhantom } from '@core/workflow';
import { writeFiles, type Files } from '../../files/write';
import { tell } from '../print';

export interface PhantomFlags {
  out: string;
  volume?: number;
  randomSeed?: number;
  postImplant?: boolean;
  pixel?: number;
  slice?: number;
}

type Folders = [folder: string, files: Files][];

export const CT_FOLDER = 'post-implant';

/** The ultrasound study with its plan, and then the CT in a folder of its own. */
export function implantedFolders(out: string, options: CtPhantomOptions): Folders {
  const { prePlan, ct } = implantPhantom(options);
  return [
    [out, { ...createPhantom(options), 'rtplan.dcm': prePlan }],
    [join(out, CT_FOLDER), ct],
  ];
}

export function writeFolders(out: string, folders: Folders): void {
  const entries = folders.flatMap(([folder, files]) =>
    Object.entries(files).map(([name, content]) => [join(relative(out, folder), name), content])
  );
  writeFiles(out, Object.fromEntries(entries), { inputs: [] });
}

export function phantom({
  out,
  volume,
  randomSeed,
  postImplant,
  pixel,
  slice,
}: PhantomFlags): void {
  if (!postImplant && (pixel ?? slice) !== undefined)
    throw new InputError('--pixel and --slice are for the CT. Add --post-implant.');
  const options = {
    volumeCc: volume,
    randomSeed: resolveSettings({ randomSeed }).randomSeed,
    scanner: {
      ...(pixel !== undefined && { pixelMm: pixel }),
      ...(slice !== undefined && { sliceMm: slice }),
    },
  };
  const folders: Folders = postImplant
    ? implantedFolders(out, options)
    : [[out, createPhantom(options)]];
  writeFolders(out, folders);
  for (const [folder, files] of folders) {
    const others = Object.keys(files).filter(name => !/^(us|ct)-/.test(name));
    const kind = folder === out ? 'ultrasound' : 'CT';
    const slices = `${Object.keys(files).length - others.length} ${kind} slices`;
    tell(`Wrote ${new Intl.ListFormat('en-GB').format([slices, ...others])} to ${folder}`);
  }
}
