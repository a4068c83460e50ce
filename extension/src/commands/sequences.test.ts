import { createRandom, randomIndex } from '@core/base';
import { listApprovedPlans } from '@core/case';
import { outside } from '../../../test/support/headless';
import {
  CONTOURS,
  implantSeeds,
  NEWER_CONTOURS,
  openViewer,
  review,
} from '../../../test/support/treatment';
import { hasUnsavedContours } from '../contouring/stored';
import { proposalOf } from '../service/underWay';

// Random sequences of commands. After each, what happened is held against a model of what may.

/** Each gives a command's options. `pick` chooses from a list. */
const OPTIONS = {
  optimize: () => ({}),
  loadTradeOff: () => ({ index: 0 }),
  toggleSeed: ({ hole, pick }) => ({ hole, plane: pick([1, 2, 3]) }),
  moveNeedle: ({ hole, pick }) => ({ from: hole, to: { column: pick([3, 9]), row: pick([1, 5]) } }),
  removeNeedle: ({ hole }) => ({ hole }),
  lockNeedle: ({ hole, pick }) => ({ hole, locked: pick([true, false]) }),
  startImplant: () => ({}),
  recordNeedle: ({ number, pick }) => ({ needle: number, deeperMm: pick([-9, -6]) }),
  replan: () => ({}),
  moveTemplate: () => ({ byMm: [1, 0] }),
  changeSettings: ({ pick }) => ({
    changes: pick([
      { prescriptionGy: pick([140, 150]) },
      { strengthU: pick([0.5, 0.6]) },
      { source: pick(['i125-6711', 'i125-best-2301']) },
      { order: { implantDate: pick(['2026-03-01', '2026-03-02']) } },
    ]),
  }),
  resetSettings: () => ({}),
  renameRoi: ({ pick }) => ({ name: `Prostate ${pick([1, 2, 3])}` }),
  chooseStructureSet: ({ patientCase, pick }) => ({ uid: pick(patientCase.structureSets).uid }),
  openPlan: ({ patientCase, pick }) => ({ uid: pick(patientCase.plans)?.uid }),
  closePlan: () => ({}),
  findSeeds: () => ({}),
  addSeed: ({ pick }) => ({ at: [pick([-3, 4]), -20, pick([-5, 0, 5])] }),
  deleteSeed: ({ at }) => ({ at }),
  moveSeed: ({ at }) => ({ at, to: at.map(mm => mm + 1) }),
  save: () => ({}),
};
const STEPS = [...Object.keys(OPTIONS), 'optimize', 'recordNeedle', 'approve', 'reject', 'reload'];
/** These put another plan in the place of the current one, by design. */
const REPLACING = ['openPlan', 'closePlan', 'findSeeds'];
const STORING = ['save', 'approve', 'reject'];

function observe({ session: { state, derived } }) {
  return {
    work: state.work,
    stage: derived.stage,
    seeds: derived.seeds.map(seed => seed.positionMm.join()),
    needles: derived.needles,
    structureSetUid: state.study.structures?.set.sopInstanceUid,
    isUnsaved: derived.isUnsaved,
    hasUnsavedContours: hasUnsavedContours(state),
    approved: listApprovedPlans(derived.patientCase).map(plan => plan.uid),
  };
}

function act(viewer, step, pick) {
  if (step === 'reload') return viewer.load().then(() => viewer.session.state.messages.error);
  if (step === 'approve' || step === 'reject')
    return review(viewer, step === 'approve' ? 'APPROVED' : 'REJECTED', 'Ann');
  if (step === 'replan')
    return viewer
      .run('replan')
      .then(
        error =>
          error ??
          viewer.run(proposalOf(viewer.session).changes.length ? 'acceptReplan' : 'carryOn')
      );
  const { needles, seeds, patientCase } = viewer.session.derived;
  const { column = 6, row = 1, number = 1 } = pick(needles) ?? {};
  const at = pick(seeds)?.positionMm ?? [0, 0, 0];
  return viewer.run(step, OPTIONS[step]({ hole: { column, row }, number, at, patientCase, pick }));
}

function checkImplantKept(before, after) {
  const basisOf = ({ template, settings }) => [template, settings.source, settings.strengthU];
  expect(basisOf(after)).toEqual(basisOf(before));
  expect(after.implant.loaded).toEqual(expect.arrayContaining(before.implant.loaded));
  for (const needle of before.needles.filter(({ implanted }) => implanted))
    expect(after.needles).toContainEqual({ ...needle, locked: expect.any(Boolean) });
  for (const { number, planes } of after.needles) {
    const loaded = after.implant.loaded.find(listed => listed.number === number);
    if (loaded) expect(planes.map(plane => plane - planes[0])).toEqual(loaded.planes);
  }
}

function checkStage(step, before, after) {
  if (!['approve', 'reject'].includes(step))
    expect(after.approved).toEqual(expect.arrayContaining(before.approved));
  if (REPLACING.includes(step)) return;
  if (before.stage === 'approved' && after.stage === 'approved')
    expect(after.seeds).toEqual(before.seeds);
  if (before.stage === 'post-implant') {
    expect(after.stage).toBe('post-implant');
    expect(outside.workerTasks).toEqual([]);
    expect(before.seeds.filter(seed => !after.seeds.includes(seed)).length).toBeLessThan(2);
    expect(after.seeds.filter(seed => !before.seeds.includes(seed)).length).toBeLessThan(2);
  }
  if (before.stage === 'under-way') checkImplantKept(before.work.plan, after.work.plan);
  const loadOf = ({ column, row, planes, strengthU }) => ({ column, row, planes, strengthU });
  if (step !== 'lockNeedle')
    for (const needle of before.needles.filter(({ locked }) => locked))
      expect(after.needles.map(loadOf)).toContainEqual(loadOf(needle));
}

function checkNothingLost(step, before, after, wasAsked, agreed) {
  if (wasAsked && !agreed) expect(after).toEqual(before);
  if (step === 'reload' && before.seeds.length) {
    expect(after.work.plan).toEqual(before.work.plan);
    expect(after.isUnsaved).toBe(before.isUnsaved);
  }
  if (wasAsked || STORING.includes(step)) return;
  if (before.isUnsaved && REPLACING.includes(step)) expect(after.work).toBe(before.work);
  if (before.isUnsaved) expect(after.work.plan?.kind).toBe(before.work.plan.kind);
  if (before.hasUnsavedContours) expect(after.hasUnsavedContours).toBe(true);
}

const reached = new Set();

test.each([1, 2, 3, 4])(
  'sequence %d keeps what each stage holds fixed, and loses nothing',
  async seed => {
    const random = createRandom(seed);
    const pick = list => list[randomIndex(random, list.length)];
    const viewer = await openViewer([CONTOURS, NEWER_CONTOURS]);
    await viewer.run('optimize');
    implantSeeds(viewer.session.derived.seeds);
    const trail = [];
    for (let count = 0; count < 60; count++) {
      const step = pick(STEPS);
      const before = observe(viewer);
      [viewer.agrees, viewer.questions.length, outside.workerTasks.length] = [random() < 0.5, 0, 0];
      const error = await act(viewer, step, pick);
      const after = observe(viewer);
      trail.push(`${before.stage}: ${step}${error ? ` (${error})` : ''}`);
      reached.add(after.stage);
      try {
        expect(error ?? '').not.toMatch(/undefined|null|not a function|NaN/);
        if (error) expect(after).toEqual(before);
        checkStage(step, before, after);
        checkNothingLost(step, before, after, viewer.questions.length > 0, viewer.agrees);
        if (after.work === before.work || step === 'reload') continue;
        await viewer.run('undo');
        expect(observe(viewer)).toEqual(before);
        await viewer.run('redo');
        expect(observe(viewer)).toEqual(after);
      } catch (failure) {
        failure.message = `${trail.slice(-8).join('\n')}\n\n${failure.message}`;
        throw failure;
      }
    }
  }
);

test('the sequences reach every stage', () => {
  expect([...reached].sort()).toEqual(['approved', 'draft', 'post-implant', 'under-way']);
});
