import { studyOf, type Dataset } from '@core/dicom';
import { composeReportOnImages, type PlanResult } from '@core/report';
import { encodeReportPdf, imageSeriesOf, readPlanHeader } from '@core/rt';
import { datasetOf } from '../files/ownFiles';
import type { Files } from '../files/write';
import { warn } from './print';

export interface PdfFlags {
  pdf?: boolean;
  patient?: string;
}

/** A command's files, with report.pdf and report.dcm if they are asked for. Those name the RT Plan among the files, or else the result's. */
export async function withPdf(
  files: Files,
  { paths, result, structures }: { paths: string[]; result: PlanResult; structures: Dataset },
  { pdf: isWanted, patient }: PdfFlags
): Promise<Files> {
  if (!isWanted) return files;
  const written = datasetOf(files['rtplan.dcm'] ?? null);
  const header = written ? readPlanHeader(written) : result.header;
  const study = studyOf(structures);
  const { listImageSlices } = await import('./imageSlices');
  const images = {
    slices: listImageSlices(paths, patient),
    contouredSeriesUid: imageSeriesOf(structures),
  };
  const { renderPdf } = await import('@core/pdf');
  const pdf = await renderPdf(await composeReportOnImages(result, study, header, images, warn));
  return { ...files, 'report.pdf': pdf, 'report.dcm': encodeReportPdf(pdf, study, header).bytes };
}
