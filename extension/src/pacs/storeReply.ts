import { hex4, tagOf } from '@core/dicom';

/** What a STOW-RS reply says of one object. */
export type Verdict =
  { stored: true; warning: string | null } | { stored: false; reason: string } | null;

type Item = Partial<Record<string, { Value?: unknown[] }>>;

const WARNINGS: Record<string, string | undefined> = {
  '0xB000': 'changed some of its attributes',
  '0xB006': 'discarded some of its attributes',
  '0xB007': 'found that it does not match its SOP class',
};

function hexCode(value: unknown): string {
  return `0x${hex4(Number(value ?? 0))}`;
}

/** The XML form (PS3.19) in the shape of the JSON form. */
function itemFromXml(parent: Element): Item {
  const attributes = [...parent.children].map(attribute => [
    attribute.getAttribute('tag')?.toUpperCase(),
    {
      Value: [...attribute.children].map(child =>
        child.localName === 'Item' ? itemFromXml(child) : child.textContent?.trim()
      ),
    },
  ]);
  return Object.fromEntries(attributes) as Item;
}

function parseReply(text: string): Item {
  if (text.trimStart().startsWith('<'))
    return itemFromXml(new DOMParser().parseFromString(text, 'application/xml').documentElement);
  try {
    return ([JSON.parse(text)].flat()[0] ?? {}) as Item;
  } catch {
    return {};
  }
}

/** Null where the reply does not mention the object. */
export function readStoreReply(text: string, sopInstanceUid: string): Verdict {
  const reply = parseReply(text);
  const first = (item: Item | null, keyword: string): unknown => item?.[tagOf(keyword)]?.Value?.[0];
  const listedIn = (sequence: string): Item | undefined =>
    [reply[tagOf(sequence)]?.Value ?? []]
      .flat()
      .find(
        (item): item is Item =>
          first(item as Item | null, 'ReferencedSOPInstanceUID') === sopInstanceUid
      );
  const failure = listedIn('FailedSOPSequence');
  if (!failure) {
    const success = listedIn('ReferencedSOPSequence');
    if (!success) return null;
    const code = hexCode(first(success, 'WarningReason'));
    const warning = `${WARNINGS[code] ?? 'gave a warning'} (${code})`;
    return { stored: true, warning: code === '0x0000' ? null : warning };
  }
  const words = first(failure, 'TextValue');
  const code = `failure reason ${hexCode(first(failure, 'FailureReason'))}`;
  return {
    stored: false,
    reason: typeof words === 'string' ? `${code}: ${words.slice(0, 300)}` : code,
  };
}
