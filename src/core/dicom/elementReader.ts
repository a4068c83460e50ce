import { InputError, LIMITS } from '../base';
import { textOf, type Dataset, type Element } from './dataset';
import { decodeValue, hex4 } from './decodeValue';
import { tagOf, vrOf } from './dictionary';

// dcmjs's own reader takes a cut file for a whole one, garbles or refuses several character sets
// and sets no bounds. So files are walked here, and dcmjs supplies the dictionary and the writer.

export interface Encoding {
  explicit: boolean;
  littleEndian: boolean;
  characterSet: string;
}

const UNDEFINED_LENGTH = 0xffffffff;
const ITEM = 'FFFEE000';
const ITEM_END = 'FFFEE00D';
const SEQUENCE_END = 'FFFEE0DD';
const SHORT_VRS = new Set(
  'AE AS AT CS DA DS DT FL FD IS LO LT PN SH SL SS ST TM UI UL US'.split(' ')
);
const LONG_VRS = new Set('OB OD OF OL OV OW SQ SV UC UN UR UT UV'.split(' '));
/** Text and numbers take many times their size once decoded. A number takes up to 17 bytes. */
const MAX_DECODED_BYTES = 3 * 17 * LIMITS.contourPoints;
const MAX_VALUE_BYTES = 2 ** 24;

export function isVr(bytes: Uint8Array, offset: number): boolean {
  const vr = String.fromCharCode(bytes[offset], bytes[offset + 1]);
  return SHORT_VRS.has(vr) || LONG_VRS.has(vr);
}

export class ElementReader {
  private readonly view: DataView;
  private elementCount = 0;
  private decodedBytes = 0;

  constructor(
    private readonly bytes: Uint8Array,
    public offset: number
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Reads the file meta group, whatever its stated length. */
  readMeta(): Dataset {
    const meta: Dataset = new Map();
    const encoding = {
      explicit: isVr(this.bytes, this.offset + 4),
      littleEndian: true,
      characterSet: '',
    };
    while (this.bytes[this.offset] === 2 && this.bytes[this.offset + 1] === 0)
      this.readElement(meta, this.readTag(encoding), encoding, 0);
    return meta;
  }

  /** Reads into `dataset` up to `end`, or to an item delimiter where `end` is null. */
  readDataset(dataset: Dataset, end: number | null, inherited: Encoding, depth: number): Dataset {
    const encoding = { ...inherited };
    while (end === null || this.offset < end) {
      if (
        depth === 0 &&
        this.bytes[this.offset] === 0 &&
        this.bytes.subarray(this.offset).every(byte => byte === 0)
      )
        return dataset;
      const tag = this.readTag(encoding);
      if (tag === ITEM_END && depth > 0) {
        this.take(4);
        return dataset;
      }
      this.readElement(dataset, tag, encoding, depth);
      if (tag === tagOf('SpecificCharacterSet')) encoding.characterSet = textOf(dataset, tag);
    }
    if (this.offset > end) throw this.damaged('an attribute runs past the end of its item');
    return dataset;
  }

  private damaged(what: string): InputError {
    return new InputError(
      `The file is damaged near byte ${this.offset}: ${what}. Export it again.`
    );
  }

  /** Moves past `length` bytes, and gives where they start. */
  private take(length: number): number {
    if (this.offset + length > this.bytes.length)
      throw new InputError(
        `The file is cut short (truncated): it ends at byte ${this.bytes.length}, in the middle of its data. Copy or export it again.`
      );
    return (this.offset += length) - length;
  }

  private slice(length: number): Uint8Array {
    return this.bytes.subarray(this.take(length), this.offset);
  }

  private readTag({ littleEndian }: Encoding): string {
    if (++this.elementCount > LIMITS.elementsPerFile)
      throw new InputError(
        `The file has more attributes than the limit of ${LIMITS.elementsPerFile}. Export fewer structures.`
      );
    const at = this.take(4);
    return (
      hex4(this.view.getUint16(at, littleEndian)) + hex4(this.view.getUint16(at + 2, littleEndian))
    );
  }

  private readLength({ littleEndian }: Encoding): number {
    return this.view.getUint32(this.take(4), littleEndian);
  }

  private readHeader(tag: string, encoding: Encoding): [vr: string, length: number] {
    if (tag.startsWith('FFFE')) throw this.damaged('a sequence marker is out of place');
    if (!encoding.explicit) return ['UN', this.readLength(encoding)];
    const at = this.take(4);
    const vr = String.fromCharCode(this.bytes[at], this.bytes[at + 1]);
    if (SHORT_VRS.has(vr)) return [vr, this.view.getUint16(at + 2, encoding.littleEndian)];
    if (LONG_VRS.has(vr)) return [vr, this.readLength(encoding)];
    throw this.damaged(`attribute ${tag} has no valid value representation`);
  }

  private readElement(dataset: Dataset, tag: string, outer: Encoding, depth: number): void {
    const [statedVr, length] = this.readHeader(tag, outer);
    // Where the file gives no VR, the dictionary does. What is stored as UN is implicit little endian (PS3.5 6.2.2).
    const vr =
      statedVr === 'UN'
        ? vrOf(tag, () => textOf(dataset, 'PixelRepresentation') === '1')
        : statedVr;
    const encoding =
      statedVr === 'UN' && outer.explicit
        ? { ...outer, explicit: false, littleEndian: true }
        : outer;
    const isPixels = tag === tagOf('PixelData');
    if (isPixels && length === UNDEFINED_LENGTH)
      dataset.set(tag, { vr: 'OB', fragments: this.readFragments(encoding) });
    else if (vr === 'SQ' || length === UNDEFINED_LENGTH)
      dataset.set(tag, { vr: 'SQ', items: this.readItems(length, encoding, depth + 1) });
    else if (isPixels && !encoding.littleEndian && textOf(dataset, 'BitsAllocated') === '32')
      throw new InputError(
        'The file has 32-bit pixels in big endian, which systems write in two ways. Export it in little endian.'
      );
    else dataset.set(tag, this.readValue(vr, length, encoding));
  }

  private readValue(vr: string, length: number, { littleEndian, characterSet }: Encoding): Element {
    const bytes = this.slice(length);
    if (
      !vr.startsWith('O') &&
      vr !== 'UN' &&
      (length > MAX_VALUE_BYTES || (this.decodedBytes += length) > MAX_DECODED_BYTES)
    ) {
      throw new InputError(
        `The file holds more numbers and text than the limit of about ${LIMITS.contourPoints} contour points allows. Export fewer structures.`
      );
    }
    return decodeValue(vr, bytes, littleEndian, characterSet);
  }

  private readItems(length: number, encoding: Encoding, depth: number): Dataset[] {
    if (depth > LIMITS.sequenceDepth)
      throw new InputError(
        `The file nests sequences deeper than the limit of ${LIMITS.sequenceDepth}, so it is damaged. Export it again.`
      );
    const end = length === UNDEFINED_LENGTH ? Infinity : this.offset + length;
    const items: Dataset[] = [];
    while (this.offset < end) {
      const tag = this.readTag(encoding);
      const itemLength = this.readLength(encoding);
      if (tag === SEQUENCE_END) return items;
      if (tag !== ITEM) throw this.damaged('a sequence holds something that is not an item');
      items.push(
        this.readDataset(
          new Map(),
          itemLength === UNDEFINED_LENGTH ? null : this.offset + itemLength,
          encoding,
          depth
        )
      );
    }
    if (this.offset > end) throw this.damaged('an item runs past the end of its sequence');
    return items;
  }

  private readFragments(encoding: Encoding): Uint8Array[] {
    const fragments: Uint8Array[] = [];
    for (;;) {
      const tag = this.readTag(encoding);
      const length = this.readLength(encoding);
      if (tag === SEQUENCE_END) return fragments;
      if (tag !== ITEM)
        throw this.damaged('the compressed image holds something that is not a fragment');
      fragments.push(this.slice(length));
    }
  }
}
