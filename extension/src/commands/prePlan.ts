import { InputError } from '@core/base';
import type { PrePlan } from '@core/evaluate';
import { afterImplant } from '@core/implant';
import {
  describeSeeds,
  implantedAs,
  listPrePlans,
  openSeedPlans,
  prePlanOf,
  requireOtherPlan,
} from '@core/workflow';
import { findStructureSet, plansElsewhere } from '../pacs/patientPlans';
import { hasPacs } from '../pacs/request';
import { retrieveDataset } from '../pacs/retrieve';
import type { Session } from '../service/Session';
import type { PlanOnPacs } from '../service/state/postImplant';
import { changeWork } from './history';
import { describeEntry, readWithSiteModels } from './open';
import { changeSettings } from './settings';

/** This study's plans, and those of the patient's other studies once they are known. */
export function prePlanChoices({ state }: Session): PlanOnPacs[] {
  const here = state.study.entries
    .filter(
      ({ kind, uid }) => kind === 'RTPLAN' && uid !== state.review.stored?.header.sopInstanceUid
    )
    .map(entry => ({ label: `This study: ${describeEntry(entry)}`, instance: entry.instance }));
  return [...(state.postImplant.plansOnPacs ?? []), ...here];
}

function takeSeedsOfPrePlan(session: Session): void {
  const { prePlan } = session.state.postImplant;
  if (!prePlan) return;
  changeSettings(session, { changes: implantedAs(prePlan.plan) });
  session.notify('info', `Taken from the pre-plan: ${describeSeeds(prePlan.plan.settings)}.`);
}

async function fetchPrePlan(session: Session, uid: string): Promise<PrePlan | null> {
  const chosen = prePlanChoices(session).find(({ instance }) => instance.SOPInstanceUID === uid);
  const { structures, entries } = session.state.study;
  if (!chosen || !structures) return null;
  const opened = readWithSiteModels(session, await retrieveDataset(session, chosen.instance));
  const { structureSetUid, label } = opened.header;
  const own =
    entries.find(entry => entry.uid === structureSetUid)?.instance ??
    (hasPacs(session) &&
      (await findStructureSet(session, chosen.instance.StudyInstanceUID, structureSetUid)));
  if (!own)
    throw new InputError(
      `The structure set of "${label}" is not in its study, so it cannot be evaluated. Send it to the PACS.`
    );
  return prePlanOf(opened, await retrieveDataset(session, own), structures.study);
}

/** An empty `uid` is for none. Where nothing else says what the seeds are, the pre-plan does. */
async function choosePrePlan(session: Session, { uid }: { uid: string }): Promise<void> {
  const signal = session.begin('prePlan');
  const prePlan = await fetchPrePlan(session, uid);
  signal.throwIfAborted();
  const { plan } = session.state.work;
  const implant = afterImplant(plan);
  if (implant && prePlan) requireOtherPlan(implant, prePlan);
  const chosen = { postImplant: { prePlan } };
  if (implant?.detection?.isOurs)
    changeWork(session, { plan: { ...implant, prePlanUid: prePlan?.uid } }, chosen);
  else session.update(chosen);
  if (!plan || (implant?.assumptions?.source && implant.assumptions.strengthU))
    takeSeedsOfPrePlan(session);
}

async function listPlansElsewhere(session: Session): Promise<void> {
  const patientId = session.state.study.structures?.study.PatientID;
  // With no ID, a search would match every patient.
  const plansOnPacs = patientId && hasPacs(session) ? await plansElsewhere(session, patientId) : [];
  session.update({ postImplant: { plansOnPacs } });
}

/** Until seeds have been saved, a patient's only pre-plan is taken without being asked for. */
async function takeOnlyPrePlan(session: Session): Promise<void> {
  const isWanted = (): boolean => {
    const { work, postImplant, review } = session.state;
    const isNew = afterImplant(work.plan)?.detection?.isOurs && !review.stored;
    return (
      !postImplant.prePlan && Boolean(work.plan ? isNew : !work.stated.length && !review.reopenUid)
    );
  };
  if (!isWanted()) return;
  const datasets = await Promise.all(
    prePlanChoices(session).map(({ instance }) => retrieveDataset(session, instance))
  );
  const prePlans = listPrePlans(
    openSeedPlans(datasets, dataset => readWithSiteModels(session, dataset))
  );
  if (prePlans.length === 1 && isWanted())
    await choosePrePlan(session, { uid: prePlans[0].header.sopInstanceUid });
}

export const prePlanCommands = {
  takeSeedsOfPrePlan,
  choosePrePlan,

  async listPatientPlans(session: Session): Promise<void> {
    await listPlansElsewhere(session);
    await takeOnlyPrePlan(session);
  },

  /** Fetches the pre-plan that the current implant names. */
  async followPrePlanLink(session: Session): Promise<void> {
    const uid = afterImplant(session.derived.plan)?.prePlanUid;
    if (!uid || uid === session.state.postImplant.prePlan?.uid) return;
    const signal = session.begin('prePlan');
    if (!session.state.postImplant.plansOnPacs) await listPlansElsewhere(session);
    const prePlan = await fetchPrePlan(session, uid);
    signal.throwIfAborted();
    if (prePlan) session.update({ postImplant: { prePlan } });
  },
};
