import { existsSync, readdirSync } from 'node:fs';
import { InputError } from '@core/base';
import { createPhantom } from '@core/phantom';
import { resolveSettings } from '@core/settings';
import { writeFiles } from '../../files/write';
import { tell } from '../print';

export interface PhantomFlags {
  out: string;
  volume?: number;
  randomSeed?: number;
}

export function phantom({ out, volume, randomSeed }: PhantomFlags): void {
  const files = createPhantom({
    volumeCc: volume,
    randomSeed: resolveSettings({ randomSeed }).randomSeed,
  });
  // A smaller phantom would leave the last slices of a larger one behind, as a second patient.
  if (
    existsSync(out) &&
    readdirSync(out).some(name => /^us-\d+\.dcm$/.test(name) && !(name in files))
  ) {
    throw new InputError(
      `${out} holds a larger phantom, which this one would only partly replace. Choose an empty folder.`
    );
  }
  writeFiles(out, files);
  tell(`Wrote ${Object.keys(files).length - 1} ultrasound slices and rtstruct.dcm to ${out}`);
}
