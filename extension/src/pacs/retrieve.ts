import { InputError, messageOf } from '@core/base';
import {
  checkFileSize,
  decodeMultipart,
  elementOf,
  looksLikeDicom,
  parseDicom,
  parseLeniently,
  SEG_CLASSES,
  SOP_CLASS,
  textOf,
  TRANSFER_SYNTAX,
  type Dataset,
} from '@core/dicom';
import type { Instance } from '../ohif';
import type { Session } from '../service/Session';
import { datasetFromMetadata } from './fromMetadata';
import { getFromPacs } from './request';

interface CornerstoneUtilities {
  exports: {
    dicomLoaderService: {
      getLocalData(displaySet: { instance: Instance }): Promise<ArrayBuffer> | undefined;
    };
  };
}

async function fetchFile(
  session: Session,
  instance: Instance,
  transferSyntax = '*'
): Promise<Uint8Array | null> {
  const { wadoRoot, StudyInstanceUID, SeriesInstanceUID, SOPInstanceUID } = instance;
  if (!wadoRoot) {
    const utilities = session.ohif.extensionManager.getModuleEntry(
      '@ohif/extension-cornerstone.utilityModule.common'
    ) as CornerstoneUtilities;
    const buffer = await utilities.exports.dicomLoaderService.getLocalData({ instance });
    return buffer ? new Uint8Array(buffer) : null;
  }
  const [study, series, sop] = [StudyInstanceUID, SeriesInstanceUID, SOPInstanceUID].map(
    encodeURIComponent
  );
  const response = await getFromPacs(
    session,
    `${wadoRoot}/studies/${study}/series/${series}/instances/${sop}`,
    `multipart/related; type="application/dicom"; transfer-syntax=${transferSyntax}`
  );
  checkFileSize(Number(response.headers.get('content-length')));
  const contentType = response.headers.get('content-type') ?? '';
  const body = new Uint8Array(await response.arrayBuffer());
  return /^multipart/i.test(contentType) ? decodeMultipart(body, contentType)[0] : body;
}

/** We cannot unpack a compressed RT Dose, nor every compressed SEG, but a PACS can. */
async function fetchUncompressed(session: Session, instance: Instance): Promise<Uint8Array | null> {
  const bytes = await fetchFile(session, instance);
  const isCompressed =
    bytes &&
    [SOP_CLASS.rtDose, ...SEG_CLASSES].includes(instance.SOPClassUID) &&
    elementOf(parseLeniently(bytes).dataset, 'PixelData')?.fragments;
  return isCompressed
    ? fetchFile(session, instance, TRANSFER_SYNTAX.explicitLittle).catch(() => bytes)
    : bytes;
}

/**
 * Reads the file itself where the source has it, so that the viewer sees just what the command
 * line would. Where it does not, as with a static server, OHIF's metadata stands in.
 */
export async function retrieveDataset(session: Session, instance: Instance): Promise<Dataset> {
  let bytes: Uint8Array | null;
  try {
    bytes =
      session.files.get(instance.SOPInstanceUID) ?? (await fetchUncompressed(session, instance));
  } catch (cause) {
    if (cause instanceof InputError) throw cause;
    return datasetFromMetadata(instance).catch((error: unknown) => {
      throw new InputError(
        `${messageOf(error)} The whole object was asked for first: ${messageOf(cause)}.`
      );
    });
  }
  if (!bytes || !looksLikeDicom(bytes)) return datasetFromMetadata(instance);
  const dataset = parseDicom(bytes);
  if (textOf(dataset, 'SOPInstanceUID') !== instance.SOPInstanceUID)
    throw new InputError(
      'The PACS sent another object than the one asked for. Tell its administrator.'
    );
  session.files.set(instance.SOPInstanceUID, bytes);
  return dataset;
}
