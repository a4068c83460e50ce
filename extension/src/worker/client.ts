import { wrap, type Remote } from 'comlink';
import source from 'seed-plan-worker-source';
import { InputError } from '@core/base';
import { structuresOf } from '@core/implant';
import type { Session } from '../service/Session';
import type { Job, Tasks } from './worker';

/** Gives `use` a worker of its own, which ends with it or as soon as `signal` aborts. */
export async function inWorker<Result>(
  signal: AbortSignal,
  use: (tasks: Remote<Tasks>) => Promise<Result>
): Promise<Result> {
  signal.throwIfAborted();
  // From a Blob, so that the worker starts wherever the plugin's files are hosted.
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url, { name: 'seed-plan' });
  const done = new AbortController();
  try {
    return await new Promise<Result>((resolve, reject) => {
      signal.addEventListener('abort', () => reject(signal.reason as Error), {
        signal: done.signal,
      });
      worker.onerror = event =>
        reject(
          new Error(
            `The worker could not run: ${event.message || "the page's Content-Security-Policy may forbid blob: workers"}.`
          )
        );
      use(wrap<Tasks>(worker)).then(resolve, reject);
    });
  } finally {
    done.abort();
    worker.terminate();
    URL.revokeObjectURL(url);
  }
}

/** The anatomy, settings and locked needles in hand, with only the ROIs that play a role. */
export function jobOf(session: Session): Job {
  const anatomy = session.requireAnatomy();
  const { target, urethra, rectum } = structuresOf(anatomy);
  const {
    study: { structures },
    work,
  } = session.state;
  if (!structures) throw new InputError('There is no structure set.');
  const rois = structures.set.rois.filter(roi =>
    anatomy.structures.some(({ roiNumber }) => roiNumber === roi.number)
  );
  return {
    structureSet: { ...structures.set, rois },
    roles: { target, urethra, rectum },
    settings: work.settings,
    lockedNeedles: session.derived.needles.filter(needle => needle.locked),
    waitingNeedles: session.derived.needles.filter(needle => !needle.locked),
  };
}
