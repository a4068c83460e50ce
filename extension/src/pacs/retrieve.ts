import { InputError } from '../../../src/core/base/errors';
import { textOf, type Dataset } from '../../../src/core/dicom/dataset';
import { decodeMultipart } from '../../../src/core/dicom/multipart';
import { checkFileSize, looksLikeDicom, parseDicom } from '../../../src/core/dicom/parse';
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

async function fetchFile(session: Session, instance: Instance): Promise<Uint8Array | null> {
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
    'multipart/related; type="application/dicom"; transfer-syntax=*'
  );
  checkFileSize(Number(response.headers.get('content-length')));
  const contentType = response.headers.get('content-type') ?? '';
  const body = new Uint8Array(await response.arrayBuffer());
  return /^multipart/i.test(contentType) ? decodeMultipart(body, contentType)[0] : body;
}

/**
 * Reads the file itself where the source has it, so that the viewer sees just what the command
 * line would. Where it does not, as with a static server, OHIF's metadata stands in.
 */
export async function retrieveDataset(session: Session, instance: Instance): Promise<Dataset> {
  const bytes =
    session.files.get(instance.SOPInstanceUID) ??
    (await fetchFile(session, instance).catch((error: unknown) => {
      if (error instanceof InputError) throw error;
      return null;
    }));
  if (!bytes || !looksLikeDicom(bytes)) return datasetFromMetadata(instance);
  const dataset = parseDicom(bytes);
  if (textOf(dataset, 'SOPInstanceUID') !== instance.SOPInstanceUID)
    throw new InputError(
      'The PACS sent another object than the one asked for. Tell its administrator.'
    );
  session.files.set(instance.SOPInstanceUID, bytes);
  return dataset;
}
