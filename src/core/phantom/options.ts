import { InputError } from '../base';

export interface PhantomOptions {
  /** 35 unless given. */
  volumeCc?: number;
  randomSeed?: number;
}

const VOLUME_RANGE_CC = [10, 120];

export function checkedOptions({
  volumeCc = 35,
  randomSeed = 1,
}: PhantomOptions): Required<PhantomOptions> {
  if (!(volumeCc >= VOLUME_RANGE_CC[0] && volumeCc <= VOLUME_RANGE_CC[1]))
    throw new InputError(
      `The phantom's volume must be from ${VOLUME_RANGE_CC.join(' to ')} cc, not ${volumeCc}.`
    );
  return { volumeCc, randomSeed };
}
