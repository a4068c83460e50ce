import { InputError, memoizeLast } from '../base';
import { parseLeniently, textOf, type Dataset, type Decode } from '../dicom';
import { decodeSlice } from './ctPixels';
import { isCtSlice, readCtSlices, type CtSlice } from './ctSlice';
import { emptyVolume, fillSlice, type CtStack, type CtVolume } from './ctStack';

type ReadAgain = () => Uint8Array;

/** The CT images among some files. Only where they lie is kept, until it is known which are needed. */
export class CtImages {
  readonly slices: CtSlice[] = [];
  readonly otherModalities: string[] = [];
  private readonly sources = new Map<CtSlice, ReadAgain>();

  constructor(private readonly decode: Decode) {}

  add(dataset: Dataset, readAgain: ReadAgain): void {
    if (!isCtSlice(dataset)) {
      this.otherModalities.push(textOf(dataset, 'Modality').replace(/^CT$/, 'CT scout views'));
      return;
    }
    for (const slice of readCtSlices(dataset)) {
      this.slices.push(slice);
      this.sources.set(slice, readAgain);
    }
  }

  async volumeOf(stack: CtStack): Promise<CtVolume> {
    const volume = emptyVolume(stack);
    // The slices of an Enhanced CT share one file.
    const open = memoizeLast((read: ReadAgain | undefined) =>
      parseLeniently(read?.() ?? new Uint8Array())
    );
    for (const [k, slice] of stack.slices.entries()) {
      const file = open(this.sources.get(slice));
      if (file.error)
        throw new InputError(`A CT slice changed while it was read. ${file.error.message}`);
      fillSlice(volume, stack, k, await decodeSlice(file, slice, this.decode));
    }
    return volume;
  }
}
