import { join, relative } from 'node:path';
import { InputError } from '@core/base';
import { encodeDicom } from '@core/dicom';
import {
  createPhantom,
  mriPhantom,
  scannerStills,
  STILLS_STEP_MM,
  type PhantomOptions,
  type CtPhantomOptions,
} from '@core/phantom';
import { resolveSettings } from '@core/settings';
import { implantPhantom } from '@core/workflow';
import { writeFiles, type Files } from '../../files/write';
import { tell } from '../print';

export interface PhantomFlags {
  out: string;
  volume?: number;
  randomSeed?: number;
  mri?: boolean;
  stills?: boolean;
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
  writeFiles(out, Object.fromEntries(entries), {
    inputs: [],
    optionalFolders: [CT_FOLDER, 'mri', 'stills'],
  });
}

export function mriFiles(options: PhantomOptions = {}): Record<string, Uint8Array> {
  const { structureSet, registration } = mriPhantom(options);
  return { 'reg.dcm': encodeDicom(registration), 'mri.dcm': encodeDicom(structureSet) };
}

function stillFiles(options: PhantomOptions): Record<string, Uint8Array> {
  return Object.fromEntries(
    scannerStills(options).map((still, i) => [
      `us-${String(i + 1).padStart(3, '0')}.dcm`,
      encodeDicom(still),
    ])
  );
}

export function phantom({
  out,
  volume,
  randomSeed,
  mri,
  stills,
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
  if (mri) folders.push([join(out, 'mri'), mriFiles(options)]);
  if (stills) folders.push([join(out, 'stills'), stillFiles(options)]);
  writeFolders(out, folders);
  for (const [folder, files] of folders) {
    const others = Object.keys(files).filter(name => !/^(us|ct)-/.test(name));
    const count = Object.keys(files).length - others.length;
    const slices = count ? [`${count} ${'ct-001.dcm' in files ? 'CT' : 'ultrasound'} slices`] : [];
    tell(`Wrote ${new Intl.ListFormat('en-GB').format([...slices, ...others])} to ${folder}`);
  }
  if (stills) tell(`The stills are ${STILLS_STEP_MM} mm apart, and start at the base.`);
}
