import { proxy, transfer } from 'comlink';
import { countOf, fingerprint, InputError } from '@core/base';
import {
  confirmSeeds,
  afterImplant,
  detectionOf,
  seedsOf,
  withDetection,
  type FoundPlan,
  type Plan,
} from '@core/implant';
import { describeCounts } from '@core/report';
import { assumeSeeds, planOfFinding } from '@core/workflow';
import { fetchVolume, stackOf } from '../pacs/ctVolume';
import { foundPlanOf } from '../service/implant';
import type { Session } from '../service/Session';
import type { Changes } from '../service/state';
import { inWorker, jobOf } from '../worker/client';
import { askBeforeLosing, askFirst } from './ask';
import { changeWork, replaceWork, requireIdle } from './history';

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

/** What neither the user nor a plan has said of the seeds is assumed. */
function listAssumptions({ state: { work } }: Session): Plan['assumptions'] {
  const { plan, origin, settings, stated } = work;
  return plan && (origin || plan.kind === 'found')
    ? plan.assumptions
    : assumeSeeds(settings, stated);
}

function adopt(session: Session, found: FoundPlan): void {
  const { review, study, postImplant } = session.state;
  // Found seeds replace only an earlier finding of ours, and never a pre-plan or another system's.
  const stored = foundPlanOf(session)?.detection?.isOurs ? review.stored : null;
  replaceWork(
    session,
    {
      plan: {
        ...found,
        assumptions: listAssumptions(session),
        prePlanUid: postImplant.prePlan?.uid,
      },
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

function hasSameSeeds(a: Plan | null, b: Plan | null): boolean {
  const [first, second] = [a, b].map(plan => plan && seedsOf(plan).map(seed => seed.positionMm));
  return fingerprint(first) === fingerprint(second);
}

async function askBeforeReplacing(session: Session): Promise<void> {
  const earlier = foundPlanOf(session)?.detection;
  if (!earlier?.isOurs)
    return askBeforeLosing(session, { plan: true, contours: false }, 'Discard and find seeds');
  await askFirst(session, {
    title: 'Find the seeds again?',
    text: `The new detection replaces the current seeds, with your reviews${earlier.corrections ? ` and ${countOf(earlier.corrections, 'correction')}` : ''}. Undo brings them back.`,
    agree: 'Replace the seeds',
  });
}

export const findSeedsCommands = {
  async findSeeds(session: Session): Promise<void> {
    requireIdle(session);
    session.requireValidFields();
    await askBeforeReplacing(session);
    const anatomy = session.requireAnatomy();
    const before = session.state.work.plan;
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
      // The user agreed to lose the plan as it was then.
      if (!hasSameSeeds(session.state.work.plan, before)) await askBeforeReplacing(session);
      const { settings } = session.state.work;
      adopt(session, planOfFinding(finding, stack, anatomy, settings, implantedCountOf(session)));
    } finally {
      show(null);
      // Slices that are still on their way must not bring the progress bar back.
      if (!signal.aborted) session.cancel('findSeeds');
    }
  },

  confirmSeeds(session: Session): void {
    const plan = foundPlanOf(session);
    if (plan) changeWork(session, { plan: confirmSeeds(plan) });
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
