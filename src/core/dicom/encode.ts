import { data } from 'dcmjs';
import { significant, VERSION } from '../base';
import { tagOf, vrOf } from './dictionary';
import { IMPLEMENTATION_UID, TRANSFER_SYNTAX } from './uids';

type Scalar = string | number;

/** Null writes an empty attribute, and undefined none. The last form states the VR outright. */
export type AttributeValue =
  | Scalar
  | Scalar[]
  | Attributes[]
  | Uint8Array
  | null
  | undefined
  | { vr: string; value: Scalar | Scalar[] | Uint8Array | Uint8Array[] };

/** By keyword, or by tag for private attributes. */
export interface Attributes {
  [keyword: string]: AttributeValue;
}

type Dict = Record<string, { vr: string; Value: unknown[] }>;

const MAX_DS_LENGTH = 16;

/** Some dcmjs versions cut a long number short, exponent and all, so they are given only strings. */
export function formatDecimal(value: number): string {
  if (!Number.isFinite(value)) throw new Error(`Cannot write ${value} as a DICOM number`);
  let text = String(value);
  for (let digits = 15; text.length > MAX_DS_LENGTH; digits--)
    text = String(significant(value, digits));
  return text;
}

/** Shortens text to a VR's length, counted in bytes as validators do, and drops what it forbids. */
export function fitText(text: string, maxBytes: number): string {
  const characters = [...text.replace(/[\\\p{Cc}]/gu, ' ').trim()].slice(0, maxBytes);
  while (new TextEncoder().encode(characters.join('')).length > maxBytes) characters.pop();
  return characters.join('');
}

function encodeValue(vr: string, value: Scalar | Attributes | Uint8Array): unknown {
  // The slice of a Node Buffer is no copy, and its buffer is the whole file that it was read from.
  if (value instanceof Uint8Array) return new Uint8Array(value).buffer;
  if (typeof value === 'object') return toDict(value);
  return typeof value === 'number' && (vr === 'DS' || vr === 'IS') ? formatDecimal(value) : value;
}

function toDict(attributes: Attributes): Dict {
  const dict: Dict = {};
  for (const [keyword, given] of Object.entries(attributes)) {
    if (given === undefined) continue;
    const tag = tagOf(keyword);
    const { vr, value } =
      given && typeof given === 'object' && 'vr' in given ? given : { vr: vrOf(tag), value: given };
    const values = value === null || value === '' ? [] : Array.isArray(value) ? value : [value];
    dict[tag] = { vr, Value: values.map(item => encodeValue(vr, item)) };
  }
  return dict;
}

function write(identity: Attributes, transferSyntaxUid: string, content: Attributes): Uint8Array {
  const file = new data.DicomDict(
    toDict({
      FileMetaInformationVersion: Uint8Array.of(0, 1),
      MediaStorageSOPClassUID: identity.SOPClassUID,
      MediaStorageSOPInstanceUID: identity.SOPInstanceUID,
      TransferSyntaxUID: transferSyntaxUid,
      ImplementationClassUID: IMPLEMENTATION_UID,
      ImplementationVersionName: `SEEDPLAN_${VERSION}`.slice(0, 16),
    })
  );
  file.dict = toDict(content);
  // Patient and study values are copied as they came, even where their maker overran a length.
  return new Uint8Array(file.write({ allowInvalidVRLength: true, fragmentMultiframe: false }));
}

/** A Part 10 file, with its text in UTF-8. */
export function encodeDicom(
  attributes: Attributes,
  transferSyntaxUid: string = TRANSFER_SYNTAX.explicitLittle
): Uint8Array {
  return write(attributes, transferSyntaxUid, {
    SpecificCharacterSet: 'ISO_IR 192',
    ...attributes,
  });
}

/** The preamble and file meta group alone, to put before a data set that has none. */
export function encodeFileHeader(
  sopClassUid: string,
  sopInstanceUid: string,
  transferSyntaxUid: string
): Uint8Array {
  return write({ SOPClassUID: sopClassUid, SOPInstanceUID: sopInstanceUid }, transferSyntaxUid, {});
}
