import { zipSync } from 'fflate';
import { InputError, quoteAll } from '@core/base';
import { describeApproval } from '@core/case';
import { parseDicom, type Dataset } from '@core/dicom';
import { encodeRtDose } from '@core/rt';
import { FIRST_DAY, IMAGES_LEFT_OUT, shareCase } from '@core/share';
import { unstoredStructureSet } from '../contouring/stored';
import { retrieveDataset } from '../pacs/retrieve';
import type { Session } from '../service/Session';
import type { Entry } from '../service/state/study';
import { askFirst } from './ask';
import { download, toFileName } from './download';
import { lookForLaterVersions } from './laterVersions';
import { encodeObjects } from './save';

type Fetch = () => Promise<Dataset> | Dataset;

function findStored(session: Session, matches: (entry: Entry) => boolean): Fetch | undefined {
  const entry = session.state.study.entries.findLast(matches);
  return entry && (() => retrieveDataset(session, entry.instance));
}

function made({ bytes }: { bytes: Uint8Array }): Fetch {
  return () => parseDicom(bytes);
}

/** A plan that is unchanged since it was stored goes as that object, unless its review no longer holds. */
function choosePlanObjects(session: Session): Fetch[] {
  const { storedHeader: header, seeds, evaluation } = session.derived;
  const study = session.state.study.structures?.study;
  if (!seeds.length || !evaluation || !study) return [];
  const uid = header && !header.supersededBy ? header.sopInstanceUid : null;
  const stored = findStored(session, entry => entry.uid === uid);
  if (!uid || !stored) return Object.values(encodeObjects(session, null)).map(made);
  const [plan, anatomy] = [session.requirePlan(), session.requireAnatomy()];
  return [
    stored,
    findStored(session, entry => entry.kind === 'RTDOSE' && entry.planUid === uid) ??
      made(encodeRtDose(plan, anatomy, evaluation.dvhs, study, uid)),
  ];
}

function chooseStructureSet(session: Session): Fetch {
  const uid = session.state.study.structures?.set.sopInstanceUid;
  const unstored = unstoredStructureSet(session);
  const chosen = unstored ? made(unstored) : findStored(session, entry => entry.uid === uid);
  if (!chosen) throw new InputError('There are no contours to share. Open or draw some first.');
  return chosen;
}

/** Downloads the current contours, plan and dose as a zip, once the user has read what text stays. */
export async function share(session: Session, { id }: { id: string }): Promise<void> {
  session.requireValidFields();
  await lookForLaterVersions(session);
  const header = session.derived.storedHeader;
  // All are chosen at one moment, so that an edit during the fetching cannot mix two plans.
  const objects = [chooseStructureSet(session), ...choosePlanObjects(session)];
  const { files, keptText, warnings } = shareCase(
    await Promise.all(objects.map(fetchObject => fetchObject())),
    id.trim()
  );
  const lines = [
    `The zip holds ${Object.keys(files).join(', ')}. ${IMAGES_LEFT_OUT}`,
    'Names, dates and other text are removed, except for this text. Read it before you send the case.',
    ...keptText.map(({ what, texts }) => `${what}: ${quoteAll(texts)}`),
    ...warnings.map(warning => `⚠ ${warning}`),
    header?.supersededBy &&
      `⚠ The plan goes as an unapproved copy. Its status here is: ${describeApproval(header)}.`,
  ];
  await askFirst(session, {
    title: `Share as "${id.trim()}"?`,
    text: lines.filter(Boolean).join('\n\n'),
    agree: 'Download zip',
  });
  download(`${toFileName(id.trim())}.zip`, zipSync(files, { mtime: `${FIRST_DAY}T12:00` }));
}
