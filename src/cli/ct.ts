import { existsSync, readFileSync } from 'node:fs';
import { InputError, memoizeLast } from '@core/base';
import {
  decodeSlice,
  emptyVolume,
  fillSlice,
  isCtSlice,
  readCtSlices,
  type CtSlice,
  type CtStack,
  type CtVolume,
} from '@core/ct';
import { parseLeniently, textOf, type Dataset } from '@core/dicom';
import { decodePixels } from '../files/decoders';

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
    // A member of a zip file has no path of its own.
    const source = existsSync(path) ? path : bytes;
    for (const slice of readCtSlices(dataset)) {
      this.slices.push(slice);
      this.sources.set(slice, source);
    }
  };

  async volumeOf(stack: CtStack): Promise<CtVolume> {
    const volume = emptyVolume(stack);
    // The slices of an Enhanced CT share one file.
    const open = memoizeLast((source: string | Uint8Array) =>
      parseLeniently(typeof source === 'string' ? readFileSync(source) : source)
    );
    for (const [k, slice] of stack.slices.entries()) {
      const file = open(this.sources.get(slice) ?? new Uint8Array());
      if (file.error)
        throw new InputError(`A CT slice changed while it was read. ${file.error.message}`);
      fillSlice(volume, stack, k, await decodeSlice(file, slice, decodePixels));
    }
    return volume;
  }
}
