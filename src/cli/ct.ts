import { existsSync, readFileSync } from 'node:fs';
import { CtImages } from '@core/ct';
import type { Dataset } from '@core/dicom';
import { decodePixels } from '../files/decoders';

/** The CT images of the input, which are read from the disk again when they are needed. */
export class CtFiles extends CtImages {
  constructor() {
    super(decodePixels);
  }

  readonly addFile = (path: string, dataset: Dataset, bytes: Uint8Array): void => {
    // A member of a zip file has no path of its own.
    this.add(dataset, existsSync(path) ? readerOf(path) : holderOf(bytes));
  };
}

// Apart from each other, so that the closure over a path does not keep the bytes alive.
const readerOf = (path: string) => (): Uint8Array => readFileSync(path);
const holderOf = (bytes: Uint8Array) => (): Uint8Array => bytes;
