import { deflateRawSync } from 'node:zlib';
import { tagOf, vrOf } from '../../src/core/dicom/dictionary';

// A second DICOM writer, for the forms that the product reads but never writes.

const SYNTAXES = {
  implicit: '1.2.840.10008.1.2',
  explicit: '1.2.840.10008.1.2.1',
  big: '1.2.840.10008.1.2.2',
  deflated: '1.2.840.10008.1.2.1.99',
};

function integer(value: number, bytes: number, big: boolean) {
  const buffer = Buffer.alloc(bytes);
  buffer.writeUIntLE(value, 0, bytes);
  return big ? buffer.reverse() : buffer;
}

function element(keyword: string, value, syntax: string): Buffer {
  const big = syntax === 'big';
  const tagBytes = (tag: string) =>
    Buffer.concat([tag.slice(0, 4), tag.slice(4)].map(half => integer(parseInt(half, 16), 2, big)));
  const marker = (tag: string, length: number) =>
    Buffer.concat([tagBytes(tag), integer(length, 4, big)]);
  let vr = value?.vr ?? vrOf(tagOf(keyword));
  const content = value?.vr ? value.value : value;
  const values = content === null ? [] : Array.isArray(content) ? content : [content];
  let body: Buffer;
  if (vr === 'SQ')
    body = Buffer.concat([
      ...values.flatMap(item => [
        marker('FFFEE000', 0xffffffff),
        dataset(item, syntax),
        marker('FFFEE00D', 0),
      ]),
      marker('FFFEE0DD', 0),
    ]);
  else if (content instanceof Uint8Array) body = Buffer.from(content);
  else if (vr === 'US' || vr === 'UL')
    body = Buffer.concat(values.map(number => integer(number, vr === 'US' ? 2 : 4, big)));
  else
    body = Buffer.from(
      values
        .map(item => (typeof item === 'number' ? Number(item.toPrecision(10)) : item))
        .join('\\')
    );
  if (body.length % 2) body = Buffer.concat([body, Buffer.from(vr === 'UI' ? '\0' : ' ')]);
  const length = vr === 'SQ' ? 0xffffffff : body.length;
  if (syntax === 'implicit') return Buffer.concat([marker(tagOf(keyword), length), body]);
  if (vr === 'DS' && length > 0xffff) vr = 'UN';
  const size = /^(O.|SQ|U[NT])$/.test(vr)
    ? [Buffer.alloc(2), integer(length, 4, big)]
    : [integer(length, 2, big)];
  return Buffer.concat([tagBytes(tagOf(keyword)), Buffer.from(vr), ...size, body]);
}

function dataset(attributes, syntax: string): Buffer {
  const keywords = Object.keys(attributes).filter(keyword => attributes[keyword] !== undefined);
  return Buffer.concat(
    keywords
      .sort((a, b) => (tagOf(a) < tagOf(b) ? -1 : 1))
      .map(keyword => element(keyword, attributes[keyword], syntax))
  );
}

/** Sequences have undefined length. A value given as bytes is written as it is. */
export function rawDicom(
  attributes,
  syntax: keyof typeof SYNTAXES = 'implicit',
  withHeader = true
) {
  const body = dataset(attributes, syntax);
  if (!withHeader) return body;
  const meta = dataset(
    {
      MediaStorageSOPClassUID: attributes.SOPClassUID,
      MediaStorageSOPInstanceUID: attributes.SOPInstanceUID,
      TransferSyntaxUID: SYNTAXES[syntax],
    },
    'explicit'
  );
  return Buffer.concat([
    Buffer.alloc(128),
    Buffer.from('DICM'),
    element('00020000', { vr: 'UL', value: meta.length }, 'explicit'),
    meta,
    syntax === 'deflated' ? deflateRawSync(body) : body,
  ]);
}

/** A parsed data set as attributes again, by tag. */
export function attributesOf(parsed) {
  return Object.fromEntries(
    [...parsed].map(([tag, { vr, values, items, bytes }]) => [
      tag,
      items
        ? items.map(attributesOf)
        : bytes
          ? { vr, value: bytes }
          : vr === 'FL'
            ? undefined
            : values,
    ])
  );
}
