import { InputError } from '@core/base';
import { describeSeeds, implantedAs, prePlanOf } from '@core/workflow';
import { findStructureSet, plansElsewhere } from '../pacs/patientPlans';
import { hasPacs } from '../pacs/request';
import { retrieveDataset } from '../pacs/retrieve';
import type { Session } from '../service/Session';
import type { PlanOnPacs } from '../service/state/postImplant';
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

export const prePlanCommands = {
  takeSeedsOfPrePlan,

  async listPatientPlans(session: Session): Promise<void> {
    const patientId = session.state.study.structures?.study.PatientID;
    // With no ID, a search would match every patient.
    const plansOnPacs =
      patientId && hasPacs(session) ? await plansElsewhere(session, patientId) : [];
    session.update({ postImplant: { plansOnPacs } });
  },

  /** An empty `uid` is for none. Before there are seeds, the pre-plan says what they are. */
  async choosePrePlan(session: Session, { uid }: { uid: string }): Promise<void> {
    const signal = session.begin('prePlan');
    const chosen = prePlanChoices(session).find(({ instance }) => instance.SOPInstanceUID === uid);
    const { structures, entries } = session.state.study;
    if (!chosen || !structures) return session.update({ postImplant: { prePlan: null } });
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
    const prePlan = prePlanOf(opened, await retrieveDataset(session, own), structures.study);
    signal.throwIfAborted();
    session.update({ postImplant: { prePlan: { ...prePlan, uid } } });
    if (!session.state.work.plan) takeSeedsOfPrePlan(session);
  },
};
