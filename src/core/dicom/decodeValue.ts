import { convertBytes } from 'dicom-character-set';
import type { Element } from './dataset';

type NumberReader = (view: DataView, offset: number, littleEndian: boolean) => number | string;

export function hex4(value: number): string {
  return value.toString(16).toUpperCase().padStart(4, '0');
}

const BINARY_NUMBERS: Record<string, [bytes: number, read: NumberReader] | undefined> = {
  US: [2, (view, at, little) => view.getUint16(at, little)],
  SS: [2, (view, at, little) => view.getInt16(at, little)],
  UL: [4, (view, at, little) => view.getUint32(at, little)],
  SL: [4, (view, at, little) => view.getInt32(at, little)],
  FL: [4, (view, at, little) => view.getFloat32(at, little)],
  FD: [8, (view, at, little) => view.getFloat64(at, little)],
  AT: [
    4,
    (view, at, little) => hex4(view.getUint16(at, little)) + hex4(view.getUint16(at + 2, little)),
  ],
};
const WORD_BYTES: Record<string, number | undefined> = {
  OB: 1,
  UN: 1,
  OW: 2,
  OF: 4,
  OL: 4,
  OD: 8,
  OV: 8,
  SV: 8,
  UV: 8,
};
const FREE_TEXT = ['LT', 'ST', 'UT', 'UR'];
const LOCAL_TEXT = ['LO', 'SH', 'PN', 'UC', ...FREE_TEXT];
const DECIMAL = /^[\s\0]*([+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?)[\s\0]*$/;

const utf8 = new TextDecoder('utf-8', { fatal: true });
const latin1 = new TextDecoder('latin1');

/** A copy with each word's bytes in the other order. */
function swapBytes(bytes: Uint8Array, wordBytes: number): Uint8Array {
  return Uint8Array.from(bytes, (_, i) => bytes[i ^ (wordBytes - 1)]);
}

function decodeText(bytes: Uint8Array, vr: string, characterSet: string): string {
  try {
    const undeclared =
      ['', 'ISO_IR 6', 'ISO_IR 192'].includes(characterSet) || !LOCAL_TEXT.includes(vr);
    if (undeclared) return utf8.decode(bytes);
    // The library lacks Latin-9.
    return /^ISO(_| 2022 )IR 203$/.test(characterSet)
      ? new TextDecoder('iso-8859-15').decode(bytes)
      : convertBytes(characterSet, bytes, { vr });
  } catch {
    // Systems that declare no character set, or a wrong one, mostly write Latin-1.
    return latin1.decode(bytes);
  }
}

function withoutPadding(text: string): string {
  let end = text.length;
  while (end > 0 && (text[end - 1] === ' ' || text[end - 1] === '\0')) end--;
  return text.slice(0, end);
}

export function decodeValue(
  vr: string,
  bytes: Uint8Array,
  littleEndian: boolean,
  characterSet: string
): Element {
  const wordBytes = WORD_BYTES[vr];
  if (wordBytes) return { vr, bytes: littleEndian ? bytes : swapBytes(bytes, wordBytes) };
  const binary = BINARY_NUMBERS[vr];
  if (binary) {
    const [size, read] = binary;
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    return {
      vr,
      values: Array.from({ length: Math.floor(bytes.length / size) }, (_, i) =>
        read(view, i * size, littleEndian)
      ),
    };
  }
  const text = withoutPadding(decodeText(bytes, vr, characterSet));
  if (!text) return { vr, values: [] };
  if (FREE_TEXT.includes(vr)) return { vr, values: [text] };
  const parts = text.split('\\');
  // Some systems write their locale's decimal comma. Backslashes part the values, so it can be nothing else.
  if (vr === 'DS')
    return { vr, values: parts.map(part => Number(DECIMAL.exec(part.replace(',', '.'))?.[1])) };
  if (vr === 'IS') return { vr, values: parts.map(part => Number(DECIMAL.exec(part)?.[1])) };
  return { vr, values: parts.map(part => withoutPadding(part).trim()) };
}
