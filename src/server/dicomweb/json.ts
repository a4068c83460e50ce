import { tagOf, vrOf, type Dataset, type Element } from '@core/dicom';

// The DICOM JSON model (PS3.18 Annex F).

export type DicomJson = Record<
  string,
  { vr: string; Value?: unknown[]; InlineBinary?: string; BulkDataURI?: string }
>;

const NAME_GROUPS = ['Alphabetic', 'Ideographic', 'Phonetic'];

function personName(name: string): Record<string, string> {
  return Object.fromEntries(
    name
      .split('=', NAME_GROUPS.length)
      .flatMap((group, i) => (group ? [[NAME_GROUPS[i], group]] : []))
  );
}

function elementJson({ vr, values, items, bytes }: Element): DicomJson[string] {
  if (bytes?.length) return { vr, InlineBinary: Buffer.from(bytes).toString('base64') };
  const list =
    items?.map(item => toDicomJson(item)) ??
    values?.map(value => (value === '' ? null : vr === 'PN' ? personName(String(value)) : value));
  return list?.length ? { vr, Value: list } : { vr };
}

/** What is too large for metadata, and the route under its instance that gives it. */
const BULK_ROUTES = new Map([
  [tagOf('PixelData'), 'pixels'],
  [tagOf('EncapsulatedDocument'), 'document'],
]);

export function toDicomJson(dataset: Dataset, instanceUrl?: string): DicomJson {
  const json: DicomJson = {};
  for (const [tag, element] of dataset) {
    if (tag.endsWith('0000')) continue;
    if (tag === tagOf('SpecificCharacterSet')) json[tag] = { vr: 'CS', Value: ['ISO_IR 192'] };
    else if (BULK_ROUTES.has(tag) && instanceUrl)
      json[tag] = { vr: element.vr, BulkDataURI: `${instanceUrl}/${BULK_ROUTES.get(tag)}` };
    else json[tag] = elementJson(element);
  }
  return json;
}

/** A data set from plain values, by keyword. */
export function datasetOf(attributes: Record<string, (string | number)[]>): Dataset {
  return new Map(
    Object.entries(attributes).map(([keyword, values]) => [
      tagOf(keyword),
      { vr: vrOf(tagOf(keyword)), values },
    ])
  );
}

export function jsonResponse(content: DicomJson | DicomJson[], status = 200): Response {
  return new Response(JSON.stringify(content), {
    status,
    headers: { 'Content-Type': 'application/dicom+json', 'Cache-Control': 'no-store' },
  });
}
