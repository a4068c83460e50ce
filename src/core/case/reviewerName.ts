import { InputError } from '../base';
import { fitText } from '../dicom';

const MAX_BYTES = 64;
const MAX_PARTS = 5;

/** Throws unless the name can be stored, as it is, as a DICOM person name. */
export function checkReviewerName(name: string): void {
  if (!name.replaceAll('^', '').trim()) throw new InputError("Give the reviewer's name first.");
  if (/[\\=\p{Cc}]/u.test(name) || name.split('^').length > MAX_PARTS)
    throw new InputError(
      `DICOM does not allow \\, =, a control character or more than ${MAX_PARTS - 1} of ^ in a name. Leave them out of the reviewer's name.`
    );
  if (fitText(name, MAX_BYTES) !== name.trim())
    throw new InputError(
      `The reviewer's name is longer than DICOM allows, which is ${MAX_BYTES} bytes. Shorten it.`
    );
}
