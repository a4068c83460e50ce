import { InputError, LIMITS } from '@core/base';
import {
  decodeValue,
  findTag,
  isPrivate,
  studyOf,
  vrOf,
  type Dataset,
  type Element,
  type Study,
} from '@core/dicom';

// OHIF's metadata is by keyword, with values that may be plain, inline binary or still on the server.

interface Binary {
  InlineBinary?: string;
  BulkDataURI?: string;
  retrieveBulkData?(): Promise<ArrayBuffer | undefined>;
}

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null;
}

async function bytesOf(value: unknown, tag: string): Promise<Uint8Array | null> {
  if (value instanceof ArrayBuffer) return new Uint8Array(value);
  const binary: Binary = isObject(value) ? value : {};
  if (typeof binary.InlineBinary === 'string')
    return Uint8Array.from(atob(binary.InlineBinary), character => character.charCodeAt(0));
  if (!binary.BulkDataURI) return null;
  const buffer = await binary.retrieveBulkData?.().catch(() => undefined);
  // No private attribute is needed, not even our own block.
  if (!buffer && isPrivate(tag)) return new Uint8Array();
  if (!buffer)
    throw new InputError(
      `The PACS did not give the bulk data of attribute ${tag}. Check that it serves WADO-RS bulk data or whole instances.`
    );
  return new Uint8Array(buffer);
}

function plainValue(value: unknown): string | number {
  if (typeof value === 'number' || typeof value === 'string') return value;
  return isObject(value)
    ? [value.Alphabetic, value.Ideographic, value.Phonetic].join('=').replace(/=+$/, '')
    : '';
}

/** The patient and study that an image belongs to. */
export function studyFromMetadata(metadata: Record<string, unknown>): Study {
  const keywords = Object.keys(studyOf(new Map()));
  return Object.fromEntries(
    keywords.map(keyword => [keyword, String(plainValue([metadata[keyword]].flat()[0]))])
  ) as Study;
}

/** The text and numbers of some attributes. Nothing is fetched, so binary values come out empty. */
export function pickFromMetadata(
  metadata: Record<string, unknown>,
  keywords = Object.keys(metadata),
  depth = 0
): Dataset {
  const dataset: Dataset = new Map();
  for (const keyword of depth > LIMITS.sequenceDepth ? [] : keywords) {
    const tag = findTag(keyword);
    if (!tag) continue;
    const [vr, values] = [vrOf(tag), [metadata[keyword] ?? []].flat()];
    const pickItem = (item: Record<string, unknown>): Dataset =>
      pickFromMetadata(item, undefined, depth + 1);
    dataset.set(
      tag,
      vr === 'SQ'
        ? { vr, items: values.filter(isObject).map(pickItem) }
        : { vr, values: values.map(plainValue) }
    );
  }
  return dataset;
}

async function toElement(tag: string, value: unknown, depth: number): Promise<Element> {
  const vr = vrOf(tag);
  const values: unknown[] =
    value === null || value === undefined ? [] : Array.isArray(value) ? value : [value];
  if (vr === 'SQ')
    return {
      vr,
      items: await Promise.all(
        values.filter(isObject).map(item => datasetFromMetadata(item, depth + 1))
      ),
    };
  const bytes = await bytesOf(values[0], tag);
  return bytes
    ? decodeValue(vr, bytes, true, 'ISO_IR 192')
    : { vr, values: values.map(plainValue) };
}

export async function datasetFromMetadata(
  metadata: Record<string, unknown>,
  depth = 0
): Promise<Dataset> {
  if (depth > LIMITS.sequenceDepth)
    throw new InputError(
      `The object nests sequences deeper than the limit of ${LIMITS.sequenceDepth}.`
    );
  const dataset: Dataset = new Map();
  for (const [keyword, value] of Object.entries(metadata)) {
    const tag = findTag(keyword);
    if (tag) dataset.set(tag, await toElement(tag, value, depth));
  }
  return dataset;
}
