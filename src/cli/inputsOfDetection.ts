import { resolve } from 'node:path';
import { InputError } from '@core/base';
import { afterImplant } from '@core/implant';
import { readRtPlan } from '@core/rt';
import { isInside } from '../files/scan';
import type { Input, RtFile } from './input';

function isPostImplant({ dataset }: RtFile): boolean {
  try {
    return Boolean(afterImplant(readRtPlan(dataset).plan));
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/**
 * What `find-seeds` may not write over: all that it read, except its own earlier result in a
 * sub-folder of the input, so that the same command can be run again.
 */
export function inputsOfDetection(paths: string[], { files }: Input, out: string): string[] {
  const holdsOut = (path: string): boolean => resolve(path) !== resolve(out) && isInside(path, out);
  return [
    ...paths.filter(path => !holdsOut(path)),
    ...files
      .filter(file => (file.kind === 'RTPLAN' ? !isPostImplant(file) : file.kind !== 'RTDOSE'))
      .map(file => file.path),
  ];
}
