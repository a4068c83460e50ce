import { must, openViewer, review } from '../../../test/support/treatment';
import { proposalOf } from '../service/underWay';

async function planned() {
  const viewer = await openViewer();
  await must(viewer, 'optimize');
  return viewer;
}

test('an implant starts from an approved plan unasked, and from a draft only after a question', async () => {
  const viewer = await planned();
  expect(await viewer.run('recordNeedle', { needle: 1 })).toMatch(/Start the implant first/);
  viewer.agrees = false;
  await must(viewer, 'startImplant');
  expect([viewer.questions, viewer.session.derived.stage]).toEqual([
    ['Start from a plan that is not approved?'],
    'draft',
  ]);
  await review(viewer, 'APPROVED', 'Ann');
  await must(viewer, 'startImplant');
  expect([viewer.questions.length, viewer.session.derived.stage]).toEqual([1, 'under-way']);
});

test('a new plan changes nothing until it is taken, and cannot be taken once another needle is in', async () => {
  const viewer = await planned();
  await must(viewer, 'startImplant');
  for (const needle of [1, 2, 3, 4]) await must(viewer, 'recordNeedle', { needle, deeperMm: -10 });
  const { plan } = viewer.session.derived;
  await must(viewer, 'replan');
  expect([proposalOf(viewer.session).advice, viewer.session.derived.plan]).toEqual([
    'replan',
    plan,
  ]);
  await must(viewer, 'recordNeedle', { needle: 5 });
  expect(await viewer.run('acceptReplan')).toMatch(/no new plan/);
  await must(viewer, 'undo');
  await must(viewer, 'acceptReplan');
  expect(viewer.session.derived.plan.implant.replanCount).toBe(1);
  await must(viewer, 'undo');
  expect(viewer.session.derived.plan).toBe(plan);
});

test('only a correction of its record changes an implanted needle', async () => {
  const viewer = await planned();
  await must(viewer, 'startImplant');
  await must(viewer, 'recordNeedle', { needle: 1, leftMm: 2 });
  const first = () => viewer.session.derived.needles[0];
  const hole = first();
  await must(viewer, 'lockNeedle', { hole, locked: false });
  expect(await viewer.run('removeNeedle', { hole })).toMatch(/Needle 1 .* is implanted/);
  expect(await viewer.run('offsetNeedle', { hole, offsetMm: [3, 0] })).toMatch(/implanted already/);
  expect(await viewer.run('exploreTradeOff')).toMatch(/Implant under way/);
  expect(first()).toEqual(hole);
  await must(viewer, 'recordError', { hole, offsetMm: [-2, 0] });
  expect(first()).toEqual({ ...hole, offsetMm: [-2, 0] });
  await must(viewer, 'withdrawRecord', { needle: 1 });
  expect(first()).toEqual({ ...hole, offsetMm: [0, 0], implanted: false });
});

test('"loaded needles only" stays with its implant', async () => {
  const viewer = await planned();
  await must(viewer, 'startImplant');
  await must(viewer, 'changeSettings', { changes: { rules: { onlyLoadedNeedles: true } } });
  await viewer.load();
  expect(viewer.session.derived.plan.settings.rules.onlyLoadedNeedles).toBe(true);
  await must(viewer, 'closePlan');
  expect(viewer.session.state.work.settings.rules.onlyLoadedNeedles).toBe(false);
});
