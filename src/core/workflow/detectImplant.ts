import type { Anatomy } from '../anatomy';
import { InputError, LIMITS } from '../base';
import { readCase } from '../case';
import { chooseSeries, findSeeds, stackAround, type CtImages } from '../ct';
import { studyOf, type Dataset } from '../dicom';
import type { PrePlan } from '../evaluate';
import { DOSE_SETTINGS } from '../implant';
import type { OtherSeeds, PlanResult } from '../report';
import { imageSeriesOf, readStructureSet } from '../rt';
import { anatomyOf, resolveSettings, type SettingsInput } from '../settings';
import { assessPlan } from './assess';
import { assumeSeeds, planOfFinding } from './postImplant';

export interface DetectOptions {
  /** What the user or the pre-plan says. A seed model or strength that is not among them is assumed. */
  given: SettingsInput;
  implantedCount?: number;
  prePlan: PrePlan | null;
  /** Which CT series, if there are several; and how a message asks for one. */
  series: { choice: string | undefined; howToChoose: string };
  /** The patient's further RT objects. */
  others?: Dataset[];
  findOtherSeeds?(anatomy: Anatomy): OtherSeeds | null;
}

/** `name` is what the caller's user knows the count as. */
export function checkImplantedCount(count: number | undefined, name: string): void {
  if (count !== undefined && !(Number.isInteger(count) && count >= 1 && count <= LIMITS.seeds))
    throw new InputError(`${name} must be a whole number from 1 to ${LIMITS.seeds}, not ${count}.`);
}

/** The whole job, from a CT and its contours to the assessment of the seeds that are found there. */
export async function detectImplant(
  structures: Dataset,
  ct: CtImages,
  { given, implantedCount, prePlan, series, others = [], findOtherSeeds }: DetectOptions
): Promise<PlanResult> {
  const settings = resolveSettings(given);
  const anatomy = anatomyOf(readStructureSet(structures), settings);
  const otherSeeds = findOtherSeeds?.(anatomy);
  const slices = chooseSeries(ct.slices, ct.otherModalities, {
    ...series,
    frameOfReferenceUid: anatomy.frameOfReferenceUid,
    contouredUid: imageSeriesOf(structures),
  });
  const stack = stackAround(slices, anatomy.target.solid);
  const finding = findSeeds(await ct.volumeOf(stack), anatomy.target.solid);
  const found = planOfFinding(finding, stack, anatomy, settings, implantedCount ?? null);
  const stated = DOSE_SETTINGS.filter(key => given[key] !== undefined);
  return assessPlan({
    plan: { ...found, assumptions: assumeSeeds(settings, stated), prePlanUid: prePlan?.uid },
    anatomy,
    patientCase: readCase([structures, ...others]),
    studyDate: studyOf(structures).StudyDate,
    prePlan,
    otherSeeds,
  });
}
