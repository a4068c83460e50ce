import { InputError, round } from '@core/base';
import { describeApproval } from '@core/case';
import {
  correctRecord,
  needleAt,
  recordImplanted,
  recordOf,
  startImplant,
  waitingNeedles,
  withdrawRecord,
  type Hole,
  type ImplantedNeedle,
  type Needle,
  type PlanUnderWay,
} from '@core/implant';
import type { Session } from '../service/Session';
import { proposalOf } from '../service/underWay';
import { inWarmWorker, jobOf } from '../worker/client';
import { askFirst } from './ask';
import { forgetTradeOff } from './forget';
import { changeWork, requireIdle } from './history';
import { viewCommands } from './view';

/** How far a needle went from where it was planned. */
export type NeedleError = Partial<Pick<Needle, 'offsetMm' | 'deeperMm'>>;

/** The stage table lets these commands start only during an implant, so this changes nothing there. */
function planUnderWay(session: Session): PlanUnderWay {
  return startImplant(session.requirePlan());
}

function keepRecord(session: Session, plan: PlanUnderWay): void {
  changeWork(session, { plan }, {}, 'recordNeedle');
}

/** Shows the first needle after that number which is still to go in, or else the first of all. */
function goToNext(session: Session, number = 0): void {
  const waiting = waitingNeedles(planUnderWay(session));
  const hole = waiting.find(needle => needle.number > number) ?? waiting.at(0);
  if (hole) viewCommands.selectHole(session, { hole });
  else session.updateView({ selected: null });
}

function recordAt({ needles }: PlanUnderWay, hole: Hole, error: NeedleError): ImplantedNeedle {
  const needle = needleAt(needles, hole);
  if (!needle) throw new InputError('That hole holds no needle.');
  return recordOf({ ...needle, ...error });
}

export const implantCommands = {
  async startImplant(session: Session): Promise<void> {
    requireIdle(session);
    session.requireValidFields();
    session.requireAnatomy();
    const isApproved = session.derived.stage === 'approved';
    const plan = startImplant(session.requirePlan());
    if (!isApproved)
      await askFirst(session, {
        title: 'Start from a plan that is not approved?',
        text: `Approval status: ${describeApproval(session.derived.reviewedHeader)}. From the start of the implant, the needles keep their numbers, and the template and the seeds cannot change.`,
        agree: 'Start without approval',
      });
    changeWork(session, { plan }, forgetTradeOff(session));
    session.updateView({ tab: 'Needles' });
    goToNext(session);
  },

  /** Records that a needle is in, and goes on to the next. An error that is not given is none. */
  recordNeedle(
    session: Session,
    given: Pick<ImplantedNeedle, 'needle'> & Partial<ImplantedNeedle>
  ): void {
    const { needle, leftMm = 0, posteriorMm = 0, deeperMm = 0 } = given;
    const record = { needle, leftMm, posteriorMm, deeperMm };
    keepRecord(session, recordImplanted(planUnderWay(session), record));
    goToNext(session, needle);
  },

  /** Records a needle where it was dragged. A slip of the mouse must not move one that is in already. */
  offsetNeedle(session: Session, { hole, ...error }: { hole: Hole } & NeedleError): void {
    const plan = planUnderWay(session);
    const { needle, leftMm, posteriorMm, deeperMm } = recordAt(plan, hole, error);
    const dragged = {
      needle,
      leftMm: round(leftMm, 1),
      posteriorMm: round(posteriorMm, 1),
      deeperMm,
    };
    keepRecord(session, recordImplanted(plan, dragged));
    session.updateView({ selected: hole });
  },

  /** Sets where a needle lies, also in place of what was recorded. */
  recordError(session: Session, { hole, ...error }: { hole: Hole } & NeedleError): void {
    const plan = planUnderWay(session);
    keepRecord(session, correctRecord(plan, recordAt(plan, hole, error)));
  },

  async withdrawRecord(session: Session, { needle }: { needle: number }): Promise<void> {
    await askFirst(session, {
      title: `Is needle ${needle} not in the patient?`,
      text: 'Its record will be taken back, and a replan may then move it or leave it out.',
      agree: 'Take the record back',
    });
    keepRecord(session, withdrawRecord(planUnderWay(session), needle));
  },

  /** Works out a new plan and shows it beside carrying on. The current plan stays as it is. */
  async replan(session: Session): Promise<void> {
    requireIdle(session);
    session.requireValidFields();
    const [plan, anatomy] = [planUnderWay(session), session.requireAnatomy()];
    const job = jobOf(session);
    const signal = session.begin('optimize');
    session.update({
      search: { optimizing: { fraction: 0, best: null }, replan: null },
      view: { tab: 'Needles' },
    });
    try {
      const proposal = await inWarmWorker(session, signal, tasks => tasks.replan(job, plan));
      session.update({ search: { replan: { plan, anatomy, proposal } } });
    } finally {
      if (!signal.aborted) session.update({ search: { optimizing: null } });
    }
  },

  acceptReplan(session: Session): void {
    const proposal = proposalOf(session);
    if (!proposal?.changes.length)
      throw new InputError('There is no new plan for the needles as they now are. Press Replan.');
    const plan = { ...proposal.plan, settings: session.state.work.settings };
    const displacement = { plan, anatomy: session.requireAnatomy(), result: proposal.displacement };
    changeWork(session, { plan }, { search: { replan: null, displacement } });
    goToNext(session);
  },

  carryOn(session: Session): void {
    session.update({ search: { replan: null } });
  },
};
