import type { Anatomy } from '@core/anatomy';
import { InputError } from '@core/base';
import type { Study } from '@core/dicom';
import type { PrePlan } from '@core/evaluate';
import { afterImplant } from '@core/implant';
import type { OtherSeeds } from '@core/report';
import { checkSameFrame, readRtPlan, type OpenedPlan } from '@core/rt';
import { describeOpened, listPrePlans, openSeedPlans, prePlanOf } from '@core/workflow';
import { datasetsOf, pickFile, readInput, uidOf, type Input, type RtFile } from './input';

// The plans that an implant is compared with.

function onlyOne(
  input: Input,
  candidates: OpenedPlan[],
  what: string,
  flag: string
): OpenedPlan | null {
  if (candidates.length > 1)
    input.problems.push(
      `The input holds ${candidates.length} ${what}, so none was compared. Choose one with ${flag} FILE.`
    );
  return candidates.length === 1 ? candidates[0] : null;
}

/** The pre-plan at `path`, or else the only one in the input that has its structure set there. */
export function pickPrePlan(
  input: Input,
  path: string | undefined,
  patient: Study
): PrePlan | null {
  const named = path === undefined ? null : readInput([path]);
  const all = [...(named?.files ?? []), ...input.files];
  const structuresFor = ({ header }: OpenedPlan): RtFile | undefined =>
    all.find(file => uidOf(file) === header.structureSetUid);
  if (!named) {
    const candidates = listPrePlans(openSeedPlans(datasetsOf(input))).filter(structuresFor);
    const opened = onlyOne(input, candidates, 'pre-plans', '--pre-plan');
    const structures = opened && structuresFor(opened);
    try {
      return structures ? prePlanOf(opened, structures.dataset, patient) : null;
    } catch (error) {
      // Nobody asked for it, so it must not stand in the way.
      if (!(error instanceof InputError)) throw error;
      input.problems.push(`The pre-plan in the input was not compared. ${error.message}`);
      return null;
    }
  }
  const plans = named.files.filter(file => file.kind === 'RTPLAN');
  if (plans.length !== 1)
    throw new InputError([
      ...named.problems,
      `${path} holds ${plans.length} RT Plans. Give --pre-plan one, or a folder with one.`,
    ]);
  const opened = readRtPlan(plans[0].dataset);
  const structures = structuresFor(opened);
  if (!structures)
    throw new InputError(
      "The pre-plan's own structure set is not there, so it cannot be evaluated. Add it to the input."
    );
  return prePlanOf(opened, structures.dataset, patient);
}

/** The plan that `choice` names, or else the only other reading of this implant. */
export function pickOtherSeeds(
  input: Input,
  choice: string | undefined,
  { frameOfReferenceUid, structureSetUid }: Anatomy
): OtherSeeds | null {
  const isHere = ({ header }: OpenedPlan): boolean =>
    header.frameOfReferenceUid
      ? header.frameOfReferenceUid === frameOfReferenceUid
      : header.structureSetUid === structureSetUid;
  const opened =
    choice === undefined
      ? onlyOne(
          input,
          openSeedPlans(datasetsOf(input))
            .map(([, other]) => other)
            .filter(other => afterImplant(other.plan) && isHere(other)),
          'post-implant plans',
          '--plan'
        )
      : readRtPlan(pickFile(input, 'RTPLAN', choice).dataset);
  if (!opened) return null;
  checkSameFrame('RT Plan', opened.header.frameOfReferenceUid, frameOfReferenceUid);
  return { label: describeOpened(opened), plan: opened.plan };
}
