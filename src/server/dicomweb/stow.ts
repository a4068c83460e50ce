import { HTTPException } from 'hono/http-exception';
import { messageOf } from '@core/base';
import { decodeMultipart, parseLeniently, tagOf, textOf, type Dataset } from '@core/dicom';
import { datasetOf, jsonResponse, toDicomJson } from './json';
import { resourceUrl } from './search';
import { FAILURE, Refusal, type FolderStore } from './store';

function partsOf(body: Uint8Array, contentType: string): Uint8Array[] {
  const partType = /[;\s]type="?([^";\s]+)/i.exec(contentType)?.[1] ?? 'application/dicom';
  if (
    !/^multipart\/related\b/i.test(contentType) ||
    partType.toLowerCase() !== 'application/dicom'
  ) {
    throw new HTTPException(415, { message: 'Send multipart/related; type="application/dicom".' });
  }
  try {
    const parts = decodeMultipart(body, contentType);
    if (!parts.length) throw new Error('The message holds no object.');
    return parts;
  } catch (error) {
    throw new HTTPException(400, { message: messageOf(error) });
  }
}

/** STOW-RS (PS3.18 10.5): 200 if all was stored, 202 if some was, 409 if none. */
export function stow(
  store: FolderStore,
  body: Uint8Array,
  contentType: string,
  studyUid: string | undefined,
  root: string
): Response {
  const stored: Dataset[] = [];
  const failed: Dataset[] = [];
  const nameless: Dataset[] = [];
  for (const bytes of partsOf(body, contentType)) {
    const { dataset, error } = parseLeniently(bytes);
    const identity = {
      ReferencedSOPClassUID: [textOf(dataset, 'SOPClassUID')],
      ReferencedSOPInstanceUID: [textOf(dataset, 'SOPInstanceUID')],
    };
    try {
      if (error) throw new Refusal(error.message, FAILURE.cannotUnderstand);
      if (studyUid && studyUid !== textOf(dataset, 'StudyInstanceUID'))
        throw new Refusal(
          'The object belongs to another study than the address names.',
          FAILURE.mismatch
        );
      store.add(bytes, dataset);
      stored.push(
        datasetOf({ ...identity, RetrieveURL: [resourceUrl(root, dataset, 'instances')] })
      );
    } catch (refusal) {
      // The reason is only a code, so the words go along as a failure's long text.
      const isNamed = Object.values(identity).every(([uid]) => uid);
      (isNamed ? failed : nameless).push(
        datasetOf({
          ...(isNamed && identity),
          FailureReason: [refusal instanceof Refusal ? refusal.reason : FAILURE.processing],
          TextValue: [messageOf(refusal)],
        })
      );
    }
  }
  const reply = datasetOf({ RetrieveURL: studyUid ? [`${root}/studies/${studyUid}`] : [] });
  for (const [keyword, items] of Object.entries({
    FailedSOPSequence: failed,
    ReferencedSOPSequence: stored,
    OtherFailuresSequence: nameless,
  }))
    if (items.length) reply.set(tagOf(keyword), { vr: 'SQ', items });
  const isWhole = !failed.length && !nameless.length;
  return jsonResponse(toDicomJson(reply), isWhole ? 200 : stored.length ? 202 : 409);
}
