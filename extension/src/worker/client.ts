import { wrap, type Remote } from 'comlink';
import plannerSource from 'seed-plan-worker-source';
import type { Anatomy } from '@core/anatomy';
import { usesRoi } from '@core/anatomy';
import { InputError, memoizeByObject } from '@core/base';
import { isFixed, structuresOf } from '@core/implant';
import type { Session } from '../service/Session';
import type { Job, Tasks } from './worker';

interface Thread<Offered = Tasks> {
  worker: Worker;
  tasks: Remote<Offered>;
  end(): void;
}

function startThread<Offered = Tasks>(source = plannerSource): Thread<Offered> {
  // From a Blob, so that the worker starts wherever the plugin's files are hosted.
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  const worker = new Worker(url, { name: 'seed-plan' });
  const end = (): void => {
    worker.terminate();
    URL.revokeObjectURL(url);
  };
  return { worker, tasks: wrap<Offered>(worker), end };
}

async function runOn<Offered, Result>(
  { worker, tasks }: Thread<Offered>,
  signal: AbortSignal,
  use: (tasks: Remote<Offered>) => Promise<Result>
): Promise<Result> {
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
      use(tasks).then(resolve, reject);
    });
  } finally {
    done.abort();
  }
}

/** Gives `use` a worker of its own, which ends with it or as soon as `signal` aborts. */
export async function inWorkerOf<Offered, Result>(
  source: string,
  signal: AbortSignal,
  use: (tasks: Remote<Offered>) => Promise<Result>
): Promise<Result> {
  signal.throwIfAborted();
  const thread = startThread<Offered>(source);
  return runOn(thread, signal, use).finally(thread.end);
}

export function inWorker<Result>(
  signal: AbortSignal,
  use: (tasks: Remote<Tasks>) => Promise<Result>
): Promise<Result> {
  return inWorkerOf(plannerSource, signal, use);
}

const idleThreads = new WeakMap<Session, Thread>();

function startKeptThread(session: Session): Thread {
  const thread = startThread();
  session.onEnd(thread.end);
  return thread;
}

/** Starts the kept worker before it is needed, and has it build the anatomy. */
export function prepareWarmWorker(session: Session): void {
  const thread = idleThreads.get(session) ?? startKeptThread(session);
  idleThreads.set(session, thread);
  // A fault is not lost: the next call meets it again in a new worker, and tells the user.
  const discard = (): void => {
    if (idleThreads.get(session) !== thread) return;
    idleThreads.delete(session);
    thread.end();
  };
  thread.worker.onerror = discard;
  thread.tasks.prepare(jobOf(session)).catch(discard);
}

/** As `inWorker`, but a worker that finishes is kept for the session's next call: warmed up, it replans in half the time. */
export async function inWarmWorker<Result>(
  session: Session,
  signal: AbortSignal,
  use: (tasks: Remote<Tasks>) => Promise<Result>
): Promise<Result> {
  signal.throwIfAborted();
  const thread = idleThreads.get(session) ?? startKeptThread(session);
  idleThreads.delete(session);
  try {
    const result = await runOn(thread, signal, use);
    idleThreads.set(session, thread);
    return result;
  } catch (error) {
    thread.end();
    throw error;
  }
}

let anatomyCount = 0;
const idOfAnatomy = memoizeByObject<Anatomy, number>(() => ++anatomyCount);

/** The current anatomy, settings and locked needles, with only the ROIs that play a role. */
export function jobOf(session: Session): Job {
  const anatomy = session.requireAnatomy();
  const { target, urethra, rectum } = structuresOf(anatomy);
  const {
    study: { structures },
    work,
  } = session.state;
  if (!structures) throw new InputError('There is no structure set.');
  const rois = structures.set.rois.filter(roi => usesRoi(anatomy, roi));
  return {
    anatomyId: idOfAnatomy(anatomy),
    structureSet: { ...structures.set, rois },
    roles: { target, urethra, rectum },
    settings: work.settings,
    lockedNeedles: session.derived.needles.filter(isFixed),
    waitingNeedles: session.derived.needles.filter(needle => !isFixed(needle)),
  };
}
