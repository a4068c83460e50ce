import { proxy, transfer } from 'comlink';
import { InputError } from '@core/base';
import { afterImplant, detectionOf, withDetection, type FoundPlan } from '@core/implant';
import { describeCounts } from '@core/report';
import { planOfFinding } from '@core/workflow';
import { fetchVolume, stackOf } from '../pacs/ctVolume';
import { foundPlanOf } from '../service/implant';
import type { Session } from '../service/Session';
import type { Changes } from '../service/state';
import { inWorker, jobOf } from '../worker/client';
import { changeWork, requireIdle } from './history';

/** The share of the progress bar that fetching the images takes. */
const FETCHING = 0.25;

export function implantedCountOf(session: Session): number | null {
  const plan = foundPlanOf(session);
  return plan ? detectionOf(plan).implantedCount : session.state.postImplant.implantedCount;
}

/** Another system's seeds make way for ours, and stay to be compared with them. */
function keepForComparison({ state, derived }: Session): Changes {
  const plan = afterImplant(derived.plan);
  if (!plan || plan.detection?.isOurs) return {};
  const { origin, frameOfReferenceUid } = state.work;
  const label = `${origin ? `"${origin.header.label}"` : 'Before'}: ${describeCounts(plan)}`;
  const kept = { label, plan, frameOfReferenceUid, warnings: [] };
  const key = `kept-${state.comparison.kept.length}`;
  return { comparison: { kept: [...state.comparison.kept, kept], compared: { ...kept, key } } };
}

function adopt(session: Session, found: FoundPlan): void {
  const { work, review, study } = session.state;
  if (session.derived.isUnsaved)
    session.notify('info', 'Your unsaved plan was put aside. Undo brings it back.');
  // Found seeds replace only an earlier finding of ours, and never a pre-plan or another system's.
  const stored = foundPlanOf(session)?.detection?.isOurs ? review.stored : null;
  const assumptions = work.plan?.assumptions;
  changeWork(
    session,
    {
      plan: { ...found, ...(assumptions && { assumptions }) },
      origin: null,
      frameOfReferenceUid: session.requireAnatomy().frameOfReferenceUid,
    },
    {
      ...keepForComparison(session),
      review: { stored, storedDose: null },
      study: { wantedStructureSetUid: study.shownStructureSetUid },
      postImplant: { selected: null },
    }
  );
}

export const findSeedsCommands = {
  async findSeeds(session: Session): Promise<void> {
    requireIdle(session);
    session.requireValidFields();
    const anatomy = session.requireAnatomy();
    const job = jobOf(session);
    const signal = session.begin('findSeeds');
    const show = (finding: number | null): void => {
      if (!signal.aborted) session.update({ postImplant: { finding } });
    };
    show(0);
    try {
      const stack = await stackOf(session);
      const volume = await fetchVolume(session, stack, signal, done => show(FETCHING * done));
      const onProgress = (done: number): void => show(FETCHING + (1 - FETCHING) * done);
      const finding = await inWorker(signal, tasks =>
        tasks.findSeeds(job, transfer(volume, [volume.hu.buffer]), proxy(onProgress))
      );
      if (session.derived.anatomy !== anatomy)
        throw new InputError('The structures changed during the search. Find the seeds again.');
      const { settings } = session.state.work;
      adopt(session, planOfFinding(finding, stack, anatomy, settings, implantedCountOf(session)));
    } finally {
      show(null);
      // Slices that are still on their way must not bring the progress bar back.
      if (!signal.aborted) session.cancel('findSeeds');
    }
  },

  stopFinding(session: Session): void {
    session.cancel('findSeeds');
    session.update({ postImplant: { finding: null } });
  },

  setImplantedCount(session: Session, { count }: { count: number | null }): void {
    const plan = foundPlanOf(session);
    const typed = { postImplant: { implantedCount: count } };
    if (plan) changeWork(session, { plan: withDetection(plan, { implantedCount: count }) }, typed);
    else session.update(typed);
  },
};
