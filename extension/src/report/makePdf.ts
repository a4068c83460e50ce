import { InputError } from '@core/base';
import type { Study } from '@core/dicom';
import { composeReportOnImages, type PlanResult, type StudyImages } from '@core/report';
import type { Session } from '../service/Session';
import { inWorkerOf } from '../worker/client';
import type { PdfTasks } from './pdfWorker';

const LONGEST_MS = 120_000;

async function loadPdfWorker(): Promise<string> {
  try {
    return (await import(/* webpackChunkName: "pdf" */ 'seed-plan-pdf-worker-source')).default;
  } catch {
    throw new InputError(
      "The PDF library could not be loaded. Check the connection, and that the site has all of Seed Plan's files."
    );
  }
}

/** It goes on after the study is left, as a save does. */
export async function makePdf(
  session: Session,
  result: PlanResult,
  study: Study,
  images: StudyImages
): Promise<Uint8Array> {
  const [source, report] = await Promise.all([
    loadPdfWorker(),
    composeReportOnImages(result, study, result.header, images, warning =>
      session.notify('warning', warning)
    ),
  ]);
  return inWorkerOf<PdfTasks, Uint8Array>(source, AbortSignal.timeout(LONGEST_MS), tasks =>
    tasks.renderPdf(report)
  );
}
