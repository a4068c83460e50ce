import { messageOf } from '@core/base';
import { buildCase, readCaseObject } from '@core/case';
import { parseDicom } from '@core/dicom';
import { encodeReportPdf, readPlanHeader } from '@core/rt';
import { assessPlan } from '@core/workflow';
import { contouringWarnings } from '../contouring/warnings';
import { addToSeriesList } from '../pacs/seriesList';
import { isOnPacs, storeObject } from '../pacs/store';
import { makePdf } from '../report/makePdf';
import { listStudyImages } from '../report/studyImages';
import { subjectOf } from '../service/assessment';
import { describePatient } from '../service/patient';
import type { Session } from '../service/Session';
import type { PendingSave, StoredReport } from '../service/state/review';
import { samePlan } from '../service/storedAs';
import { downloadForPatient } from './download';

/** Whatever goes wrong with a report, its plan is stored already. */
async function attempt(
  session: Session,
  getReport: () => Promise<StoredReport>,
  isRetry: boolean
): Promise<void> {
  const count = (step: number): void =>
    session.update({ review: { reportsUnderWay: session.state.review.reportsUnderWay + step } });
  session.update({ review: { unsentReport: null } });
  count(1);
  let report: StoredReport | null = null;
  try {
    report = await getReport();
    // After a time-out it may have arrived after all.
    const isThere = isRetry && (await isOnPacs(session, report.object));
    const warning = isThere ? null : await storeObject(session, report.object);
    if (warning) session.warn(`The PACS stored the PDF report, but ${warning}.`);
    addToSeriesList(session, report.object, report.pdf);
    session.notify('success', 'The report is in the PACS too, as a PDF.');
  } catch (error) {
    const failure = `The plan is stored, but its PDF report is not: ${messageOf(error).replace(/\.$/, '')}.`;
    if (session.signal.aborted) session.notify('error', `${describePatient(session)}: ${failure}`);
    session.update({ review: { unsentReport: { report, failure } } });
  } finally {
    count(-1);
  }
}

/**
 * Takes what the report of a save needs while the plan is still the current one. The function
 * that it gives makes and stores that report, once the PACS has the plan.
 */
export function prepareReport(session: Session, pending: PendingSave): () => void {
  const subject = subjectOf(session);
  const study = session.state.study.structures?.study;
  // A failed save that is finished only after further edits has been overtaken by the next.
  if (!session.site.storePdf || !subject || !study || !samePlan(subject.plan, pending.plan))
    return () => undefined;
  const [images, onScreen] = [listStudyImages(session), contouringWarnings(session)];
  const makeReport = async (): Promise<StoredReport> => {
    const sent = [pending.objects.rtPlan, pending.structureSet].flatMap(object =>
      object ? [parseDicom(object.bytes)] : []
    );
    const result = assessPlan({
      ...subject,
      anatomy: pending.anatomy,
      evaluation: subject.anatomy === pending.anatomy ? subject.evaluation : undefined,
      header: readPlanHeader(sent[0]),
      patientCase: buildCase([
        ...Object.values(subject.patientCase).flat(),
        ...sent.flatMap(dataset => readCaseObject(dataset) ?? []),
      ]),
      displacement: (subject.anatomy === pending.anatomy && subject.displacement) || undefined,
      // That was with the dose of an earlier version.
      comparison: null,
    });
    const warnings = [...new Set([...result.warnings, ...onScreen])];
    const pdf = await makePdf(session, { ...result, warnings }, study, images);
    return { pdf, object: encodeReportPdf(pdf, study, result.header) };
  };
  return () => void attempt(session, makeReport, false);
}

export const storeReportCommands = {
  async retryReport(session: Session): Promise<void> {
    const report = session.state.review.unsentReport?.report;
    if (report) await attempt(session, async () => report, true);
  },

  downloadUnsentReport(session: Session): void {
    const report = session.state.review.unsentReport?.report;
    if (report) downloadForPatient(session, 'report.pdf', report.pdf);
  },

  dismissReport(session: Session): void {
    session.update({ review: { unsentReport: null } });
  },
};
