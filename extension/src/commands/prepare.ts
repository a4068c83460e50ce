import { createEvaluator } from '@core/evaluate';
import { afterImplant } from '@core/implant';
import { doseEngineOf } from '@core/settings';
import type { Session } from '../service/Session';
import { prepareWarmWorker } from '../worker/client';

/** Long enough for the images to come up first, and for a run of changes to end. */
const DELAY_MS = 500;

/** Starts the worker, samples the structures and tabulates the dose while the user looks at the case, so that Optimize need not. */
export function prepareToOptimize(session: Session): void {
  const signal = session.begin('prepare');
  setTimeout(() => {
    const { derived, state } = session;
    const isBusy = state.search.optimizing !== null || state.view.tab === 'Contours';
    if (signal.aborted || isBusy || !derived.anatomy || afterImplant(derived.plan)) return;
    prepareWarmWorker(session);
    createEvaluator(derived.anatomy);
    doseEngineOf(state.work.settings);
  }, DELAY_MS);
}
