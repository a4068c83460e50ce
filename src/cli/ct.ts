import { existsSync, readFileSync } from 'node:fs';
import { InputError } from '@core/base';
import {
  emptyVolume,
  fillSlice,
  hounsfieldOf,
  isCtSlice,
  readCtSlice,
  type CtSlice,
  type CtStack,
  type CtVolume,
} from '@core/ct';
import { parseLeniently, textOf, type Dataset } from '@core/dicom';

/** The CT images of the input. Only where they lie is kept, until it is known which are needed. */
export class CtFiles {
  readonly slices: CtSlice[] = [];
  readonly otherModalities: string[] = [];
  private readonly sources = new Map<CtSlice, string | Uint8Array>();

  readonly add = (path: string, dataset: Dataset, bytes: Uint8Array): void => {
    if (!isCtSlice(dataset)) {
      this.otherModalities.push(textOf(dataset, 'Modality').replace(/^CT$/, 'CT scout views'));
      return;
    }
    const slice = readCtSlice(dataset);
    this.slices.push(slice);
    // A member of a zip file has no path of its own.
    this.sources.set(slice, existsSync(path) ? path : bytes);
  };

  volumeOf(stack: CtStack): CtVolume {
    const volume = emptyVolume(stack);
    stack.slices.forEach((slice, k) => {
      const source = this.sources.get(slice) ?? new Uint8Array();
      const file = parseLeniently(typeof source === 'string' ? readFileSync(source) : source);
      if (file.error)
        throw new InputError(`A CT slice changed while it was read. ${file.error.message}`);
      fillSlice(volume, stack, k, hounsfieldOf(file.dataset, file.transferSyntaxUid));
    });
    return volume;
  }
}
