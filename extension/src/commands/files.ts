import type { Anatomy } from '@core/anatomy';
import { InputError, LIMITS } from '@core/base';
import { encodeRtDose, readPlanJson, type PlanObjects } from '@core/rt';
import type { Study } from '@core/dicom';
import { requireDoseAllowed, type Plan } from '@core/implant';
import { dvhCsv, planJson, planReport, seedsCsv, type PlanResult } from '@core/report';
import {
  decodeJsonText,
  patientSpecificWarnings,
  readSettingsFile,
  resolveSettings,
  writeSettingsFile,
} from '@core/settings';
import { displaceNeedles, type PlanFiles } from '@core/workflow';
import { makePdf } from '../report/makePdf';
import { listStudyImages } from '../report/studyImages';
import { assessmentOf, warningsOf } from '../service/assessment';
import type { Session } from '../service/Session';
import { download, downloadForPatient } from './download';
import { lookForLaterVersions } from './laterVersions';
import { showPlan } from './open';
import { encodeObjects } from './save';
import { downloadUnstoredContours } from './saveContours';
import { seedListCommands } from './seedList';
import { replaceSettings } from './settings';
import { share } from './share';

/** So that an RT Plan and an RT Dose downloaded one after the other are a pair. */
const unsavedObjects = new WeakMap<Plan, { anatomy: Anatomy; objects: PlanObjects }>();

function requireResult(session: Session): { result: PlanResult; study: Study } {
  const plan = session.requirePlan();
  requireDoseAllowed(plan);
  const anatomy = session.requireAnatomy();
  const result = assessmentOf(session);
  const study = session.state.study.structures?.study;
  if (!result || !study)
    throw new InputError('The plan cannot be evaluated without its structures.');
  const displacement = result.displacement ?? displaceNeedles(plan, anatomy);
  return { study, result: { ...result, displacement, warnings: warningsOf(session) } };
}

/** A plan that is unchanged since it was stored is downloaded as that very object. */
function dicomFile(session: Session, which: keyof PlanObjects): Uint8Array {
  const {
    result: { plan, anatomy, evaluation },
    study,
  } = requireResult(session);
  const storedUid = session.derived.storedHeader?.sopInstanceUid;
  const storedBytes = storedUid && session.files.get(storedUid);
  if (storedBytes)
    return which === 'rtPlan'
      ? storedBytes
      : encodeRtDose(plan, anatomy, evaluation.dvhs, study, storedUid).bytes;
  const known = unsavedObjects.get(plan);
  const objects = known?.anatomy === anatomy ? known.objects : encodeObjects(session, null);
  unsavedObjects.set(plan, { anatomy, objects });
  return objects[which].bytes;
}

export type FileName = keyof PlanFiles | 'report.pdf';

const FILES: Record<FileName, (session: Session) => Uint8Array | string | Promise<Uint8Array>> = {
  'rtplan.dcm': session => dicomFile(session, 'rtPlan'),
  'rtdose.dcm': session => dicomFile(session, 'rtDose'),
  'seeds.csv': session => seedsCsv(session.requirePlan()),
  'dvh.csv': session => dvhCsv(requireResult(session).result),
  'plan.json': session => planJson(requireResult(session).result),
  'report.html': session => {
    const { result, study } = requireResult(session);
    return planReport(result, study, result.header);
  },
  'report.pdf': session => {
    const { result, study } = requireResult(session);
    return makePdf(session, result, study, listStudyImages(session));
  },
};

async function bytesOf(file: File): Promise<Uint8Array> {
  return new Uint8Array(await file.slice(0, LIMITS.settingsFileBytes + 1).arrayBuffer());
}

export const fileCommands = {
  share,

  ...seedListCommands,

  async download(session: Session, { name }: { name: FileName }): Promise<void> {
    session.requireValidFields();
    if (name.startsWith('report.')) await lookForLaterVersions(session);
    downloadForPatient(session, name, await FILES[name](session));
    if (/\.(dcm|json)$/.test(name)) downloadUnstoredContours(session);
  },

  downloadSettings(session: Session): void {
    session.requireValidFields();
    download('seed-plan-settings.json', writeSettingsFile(session.state.work.settings));
  },

  async loadSettings(session: Session, { file }: { file: File }): Promise<void> {
    const settings = resolveSettings(readSettingsFile(await bytesOf(file)));
    replaceSettings(session, settings);
    for (const warning of patientSpecificWarnings(settings)) session.notify('warning', warning);
    session.notify('success', `Loaded the settings in ${file.name}.`);
  },

  async loadPlanJson(session: Session, { file }: { file: File }): Promise<void> {
    const opened = readPlanJson(decodeJsonText(await bytesOf(file)));
    // The file names no patient, so only its structure set shows that it belongs here.
    if (!session.state.study.entries.some(entry => entry.uid === opened.header.structureSetUid))
      throw new InputError(
        `${file.name} was made on a structure set that this study does not have. Open its own study.`
      );
    await showPlan(session, opened, false, session.begin('open'));
  },
};
