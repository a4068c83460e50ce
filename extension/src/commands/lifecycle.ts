import { memoizeLast, messageOf } from '@core/base';
import { keepUnsavedContours } from '../contouring/draft';
import { hasUnsavedContours } from '../contouring/stored';
import { listenToStrokes } from '../contouring/strokes';
import { afterImplant, resultFingerprint } from '@core/implant';
import { followImages } from '../images/followImages';
import type { Ohif } from '../ohif';
import { followOverview } from '../overview/dock';
import { pageSeriesSearches } from '../pacs/paging';
import { forgetSeriesList } from '../pacs/refresh';
import { keepDraft, readDraft } from '../service/draft';
import { serviceOf } from '../service/SeedPlanService';
import { recognizeSent, sentAs } from '../service/sentPlan';
import { Session } from '../service/Session';
import { showBlankSlicesIfNoImages } from '../viewport/blankSlices';
import { cancelDelayedScrolls } from '../viewport/delayedScrolls';
import { provideImagePlanes } from '../viewport/imagePlanes';
import { listenToPointer } from '../viewport/pointer';
import { redrawOverlays } from '../viewport/viewports';
import { inWorker, jobOf } from '../worker/client';
import type { Run } from './run';
import { startWithHabits } from './clinic';
import { clearHistory } from './history';
import { startWithRememberedLoading } from './loading';
import { prepareToOptimize } from './prepare';

/** Long enough that a run of edits is not held up by a simulation after each. */
const DISPLACEMENT_DELAY_MS = 400;

/** Calls `react` whenever one of the watched values is no longer the same object. */
function whenChanged(session: Session, watched: () => unknown[], react: () => void): void {
  const changed = memoizeLast((...values: unknown[]) => values);
  let last: unknown[] | undefined;
  session.watch(() => {
    const now = changed(...watched());
    if (now === last) return;
    last = now;
    react();
  });
}

function isSaving({ state }: Session): boolean {
  return state.review.pendingSave?.failure === null;
}

function keepUnsavedWork(session: Session): void {
  try {
    const draft = readDraft(session);
    if (draft)
      session.update({
        study: { roles: draft.roles, wantedStructureSetUid: draft.structureSetUid },
        review: draft.work.plan
          ? { stored: draft.stored ?? null }
          : { reopenUid: draft.stored?.header.sopInstanceUid ?? null },
        work: draft.work,
      });
    if (draft?.work.plan && !sentAs(session, draft.work.plan))
      session.notify('info', 'Your unsaved plan was restored.');
  } catch (error) {
    session.warn(`Unsaved work from before could not be restored: ${messageOf(error)}`);
  }
  whenChanged(
    session,
    () => [
      session.state.work,
      session.state.review.stored,
      session.state.study.roles,
      session.state.study.structures,
    ],
    () => {
      try {
        keepDraft(session);
      } catch {
        session.warn('The browser refuses session storage, so a reload would lose unsaved work.');
      }
    }
  );
  window.addEventListener(
    'beforeunload',
    event =>
      (session.derived.isUnsaved ||
        hasUnsavedContours(session.state) ||
        isSaving(session) ||
        session.state.review.reportsUnderWay > 0) &&
      event.preventDefault(),
    { signal: session.signal }
  );
}

/** The optimizer's progress changes nothing on the images, and drawing them again would slow it. */
function keepOverlaysCurrent(session: Session): void {
  let lastProgress: unknown = null;
  session.watch(() => {
    const { optimizing } = session.state.search;
    if (!optimizing || optimizing === lastProgress) redrawOverlays(session.services);
    lastProgress = optimizing;
  });
}

function keepDisplacementCurrent(session: Session): void {
  whenChanged(
    session,
    () => [session.derived.plan, session.derived.anatomy],
    () => {
      const signal = session.begin('displacement');
      const { plan, anatomy, seeds } = session.derived;
      if (!plan || !anatomy || !seeds.length || afterImplant(plan)) return;
      const job = jobOf(session);
      const isJustOptimized =
        plan.kind === 'template' && session.state.search.lastOptimized === resultFingerprint(plan);
      setTimeout(
        () => {
          inWorker(signal, tasks => tasks.displace(job, plan)).then(
            result => session.update({ search: { displacement: { plan, anatomy, result } } }),
            (error: unknown) =>
              signal.aborted || session.update({ messages: { error: messageOf(error) } })
          );
        },
        isJustOptimized ? 0 : DISPLACEMENT_DELAY_MS
      );
    }
  );
}

function followPacs(session: Session, run: Run): void {
  const show = (error: unknown): void => session.update({ messages: { error: messageOf(error) } });
  forgetSeriesList(session);
  window.addEventListener('focus', () => run('lookForNewPlans'), { signal: session.signal });
  whenChanged(
    session,
    () => [session.state.study.entries],
    () => void recognizeSent(session).catch(show)
  );
  whenChanged(
    session,
    () => [session.state.study.entries, session.state.study.structures, session.state.work.plan],
    () => session.state.review.reopenUid && run('reopenPlan')
  );
  whenChanged(
    session,
    () => [afterImplant(session.derived.plan)?.prePlanUid, session.state.postImplant.prePlan],
    () => run('followPrePlanLink')
  );
  whenChanged(
    session,
    () => [session.derived.anatomy?.structureSetUid, session.derived.anatomy?.target.roiNumber],
    () => void showBlankSlicesIfNoImages(session).catch(show)
  );
}

function followOhif(session: Session, run: Run): void {
  const { displaySetService, cornerstoneViewportService } = session.services;
  const subscriptions = [
    displaySetService.subscribe(displaySetService.EVENTS.DISPLAY_SETS_ADDED, () =>
      run('refreshStudy')
    ),
    cornerstoneViewportService.subscribe(
      cornerstoneViewportService.EVENTS.VIEWPORT_DATA_CHANGED,
      () => run('checkImages')
    ),
  ];
  session.onEnd(() => subscriptions.forEach(subscription => subscription.unsubscribe()));
}

export function enter(ohif: Ohif, studyUids: string[], run: Run): void {
  exit(ohif);
  const service = serviceOf(ohif);
  const session = (service.session = new Session(ohif, studyUids[0]));
  session.watch(service.announce);
  keepOverlaysCurrent(session);
  if (studyUids.length > 1)
    session.warn('Several studies are open. Only the first is used for structures and plans.');
  clearHistory();
  startWithRememberedLoading(session);
  startWithHabits(session);
  keepUnsavedWork(session);
  keepUnsavedContours(session);
  keepDisplacementCurrent(session);
  whenChanged(
    session,
    () => [session.derived.anatomy, session.state.view.tab === 'Contours'],
    () => prepareToOptimize(session)
  );
  provideImagePlanes(session);
  cancelDelayedScrolls(session);
  followImages(session);
  pageSeriesSearches(session);
  listenToPointer(session, run);
  listenToStrokes(session, run);
  followOverview(session, run);
  followOhif(session, run);
  followPacs(session, run);
  service.announce();
  run('checkForStructures');
}

export function exit(ohif: Ohif): void {
  const service = serviceOf(ohif);
  const { session } = service;
  if (!session) return;
  if (isSaving(session))
    session.notify(
      'info',
      'The plan is still being saved. Keep this tab open until you are told how it went.'
    );
  else if (session.derived.isUnsaved)
    session.notify(
      'warning',
      'The plan was not saved. It is kept in this tab, and comes back when you open the study again.'
    );
  if (
    hasUnsavedContours(session.state) &&
    !isSaving(session) &&
    !session.state.contouring.isStoring
  )
    session.notify(
      'warning',
      'The contours were not saved. They are kept in this tab, and come back when you open the study again.'
    );
  session.end();
  clearHistory();
  service.session = null;
  service.announce();
}
