import { proxy } from 'comlink';
import { range } from 'd3-array';
import { clamp, InputError } from '@core/base';
import { placeTemplate, resultFingerprint, type TemplatePlan } from '@core/implant';
import { checkPlannable } from '@core/optimize';
import { applyChanges } from '@core/settings';
import type { Session } from '../service/Session';
import { inWarmWorker, inWorker, jobOf } from '../worker/client';
import type { Job } from '../worker/worker';
import { stopTradeOff } from './forget';
import { changeWork, requireIdle } from './history';

/** Needle limits for the trade-off, as multiples of what a gland of that size usually takes. */
const NEEDLE_SHARES = [0.5, 0.65, 0.8, 1, 1.2, 1.4, 1.6];
const USUAL_NEEDLES_PER_CUBE_ROOT_CC = 4.9;
const MAX_WORKERS = 4;

function prepareJob(session: Session): Job {
  requireIdle(session);
  session.requireValidFields();
  const anatomy = session.requireAnatomy();
  const job = jobOf(session);
  checkPlannable(anatomy, job.settings);
  const { template } = session.derived;
  // A guess follows the target. Where that has changed, the template stays as it is on the screen.
  if (
    !template ||
    JSON.stringify(template) === JSON.stringify(placeTemplate(anatomy, job.settings))
  )
    return job;
  const { middleXMm, firstRowYMm, basePlaneZMm } = template;
  return job.lockedNeedles.length
    ? {
        ...job,
        settings: applyChanges(job.settings, {
          template: { middleXMm, firstRowYMm, basePlaneZMm },
        }),
      }
    : job;
}

function adopt(session: Session, found: TemplatePlan, finished: boolean): void {
  const { rules, search, template } = session.state.work.settings;
  // A run may have had a limit on needles or a template position of its own, which must not pass for the user's.
  const settings = applyChanges(found.settings, {
    rules: { maxNeedles: rules.maxNeedles },
    search: { needleCost: search.needleCost },
    template,
  });
  const plan = {
    ...found,
    settings,
  };
  const { frameOfReferenceUid } = session.requireAnatomy();
  changeWork(
    session,
    { settings: plan.settings, plan, origin: null, frameOfReferenceUid },
    {
      review: { storedDose: null },
      search: { lastOptimized: finished ? resultFingerprint(plan) : null },
    }
  );
  session.update({ study: { wantedStructureSetUid: session.state.study.shownStructureSetUid } });
}

export const optimizeCommands = {
  async optimize(session: Session): Promise<void> {
    const job = prepareJob(session);
    const signal = session.begin('optimize');
    const onProgress = (fraction: number, best: TemplatePlan): void => {
      if (!signal.aborted && session.state.search.optimizing)
        session.update({ search: { optimizing: { fraction, best } } });
    };
    session.update({ search: { optimizing: { fraction: 0, best: null } } });
    let plan: TemplatePlan;
    try {
      plan = await inWarmWorker(session, signal, tasks => tasks.optimize(job, proxy(onProgress)));
    } finally {
      if (!signal.aborted) session.update({ search: { optimizing: null } });
    }
    adopt(session, plan, true);
  },

  /** Keeps the best plan so far. */
  stop(session: Session): void {
    const best = session.state.search.optimizing?.best;
    session.cancel('optimize');
    session.update({ search: { optimizing: null } });
    if (best) adopt(session, best, false);
    session.notify(
      'info',
      best ? 'Stopped early. This is the best plan so far.' : 'Stopped before any plan was found.'
    );
  },

  async exploreTradeOff(session: Session): Promise<void> {
    const job = prepareJob(session);
    const usual =
      USUAL_NEEDLES_PER_CUBE_ROOT_CC * Math.cbrt(session.requireAnatomy().target.solid.volumeCc);
    const limits = [
      ...new Set(
        NEEDLE_SHARES.map(share =>
          Math.max(job.lockedNeedles.length + 1, Math.round(share * usual))
        )
      ),
    ];
    const signal = session.begin('tradeOff');
    session.update({ comparison: { tradeOff: { points: [], remaining: limits.length } } });
    const work = (): Promise<void> =>
      inWorker(signal, async tasks => {
        for (let maxNeedles = limits.shift(); maxNeedles; maxNeedles = limits.shift()) {
          // With needles free of cost, only the limit holds their number down.
          const settings = applyChanges(job.settings, {
            rules: { maxNeedles },
            search: { needleCost: 0 },
          });
          const point = await tasks.tradeOffPoint({ ...job, settings });
          const { tradeOff } = session.state.comparison;
          if (signal.aborted || !tradeOff) return;
          const points = [...tradeOff.points, point].sort(
            (a, b) =>
              a.plan.needles.length - b.plan.needles.length ||
              a.plan.settings.rules.maxNeedles - b.plan.settings.rules.maxNeedles
          );
          session.update({
            comparison: { tradeOff: { points, remaining: tradeOff.remaining - 1 } },
          });
        }
      });
    try {
      await Promise.all(range(clamp(navigator.hardwareConcurrency - 1, 2, MAX_WORKERS)).map(work));
    } catch (error) {
      if (!signal.aborted) stopTradeOff(session);
      throw error;
    }
  },

  stopTradeOff,

  loadTradeOff(session: Session, { index }: { index: number }): void {
    const point = session.state.comparison.tradeOff?.points[index];
    if (!point) throw new InputError('That plan is no longer in the set.');
    adopt(session, point.plan, false);
  },
};
