import { InputError } from '../base';
import type { Study } from '../dicom';
import type { PlanHeader } from '../rt';
import { readBackdrops, type ImageSlice } from './backdrops';
import type { ReportDocument } from './parts';
import { composeReport } from './planReport';
import type { PlanResult } from './result';

export interface StudyImages {
  slices: ImageSlice[];
  /** Empty where the structure set does not say. */
  contouredSeriesUid: string;
}

/** The report with its slices over their images. Images that cannot be read cost only themselves. */
export async function composeReportOnImages(
  result: PlanResult,
  study: Study,
  header: PlanHeader | null,
  { slices, contouredSeriesUid }: StudyImages,
  warn: (message: string) => void
): Promise<ReportDocument> {
  const { plan, anatomy } = result;
  const backdrops = await readBackdrops(plan, anatomy, slices, contouredSeriesUid).catch(
    (error: unknown) => {
      if (!(error instanceof InputError)) throw error;
      warn(`The PDF shows its slices without their images. ${error.message}`);
      return readBackdrops(plan, anatomy, []);
    }
  );
  return composeReport(result, study, header, backdrops);
}
