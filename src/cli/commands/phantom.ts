import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { InputError } from '@core/base';
import { createPhantom, type CtPhantomOptions } from '@core/phantom';
import { resolveSettings } from '@core/settings';
import { implantPhantom } from '@core/workflow';
import { writeFiles } from '../../files/write';
import { tell } from '../print';

export interface PhantomFlags {
  out: string;
  volume?: number;
  randomSeed?: number;
  postImplant?: boolean;
  pixel?: number;
  slice?: number;
}

type Folders = [folder: string, files: Record<string, Uint8Array | string>][];

export const CT_FOLDER = 'post-implant';

/** The ultrasound study with its plan, and then the CT in a folder of its own. */
export function implantedFolders(out: string, options: CtPhantomOptions): Folders {
  const { prePlan, ct } = implantPhantom(options);
  return [
    [out, { ...createPhantom(options), 'rtplan.dcm': prePlan }],
    [join(out, CT_FOLDER), ct],
  ];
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
  // A smaller phantom would leave the last slices of a larger one behind, as a second patient.
  for (const [folder, files] of folders)
    if (
      existsSync(folder) &&
      readdirSync(folder).some(name => /^(us|ct)-\d+\.dcm$/.test(name) && !(name in files))
    )
      throw new InputError(
        `${folder} holds a larger phantom, which this one would only partly replace. Choose an empty folder.`
      );
  for (const [folder, files] of folders) {
    writeFiles(folder, files);
    const others = Object.keys(files).filter(name => !/^(us|ct)-/.test(name));
    const kind = folder === out ? 'ultrasound' : 'CT';
    const slices = `${Object.keys(files).length - others.length} ${kind} slices`;
    tell(`Wrote ${new Intl.ListFormat('en-GB').format([slices, ...others])} to ${folder}`);
  }
}
