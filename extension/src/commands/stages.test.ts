import { findApprovalStatus, findSuccessor } from '@core/case';
import { holeXY } from '@core/implant';
import { postImplantFacts } from '@core/report';
import {
  CONTOURS,
  implantSeeds,
  must,
  NEWER_CONTOURS,
  openViewer,
  review,
} from '../../../test/support/treatment';
import { assessmentOf } from '../service/assessment';

async function planned(files = [CONTOURS]) {
  const viewer = await openViewer(files);
  await must(viewer, 'optimize');
  implantSeeds(viewer.session.derived.seeds);
  return viewer;
}
const result = viewer => assessmentOf(viewer.session);
const storedUid = viewer => viewer.session.state.review.stored.header.sopInstanceUid;

test("the order's dates and a later draft leave an approval as it is, also after a reload", async () => {
  const viewer = await planned();
  await review(viewer, 'APPROVED', 'Ann');
  const { header } = result(viewer);
  await viewer.load();
  expect(result(viewer).header).toEqual(header);
  await must(viewer, 'changeSettings', { changes: { order: { implantDate: '2027-02-01' } } });
  await viewer.load();
  expect([result(viewer).stage, viewer.session.derived.isUnsaved]).toEqual(['approved', true]);
  await must(viewer, 'changeSettings', { changes: { prescriptionGy: 150 } });
  expect(result(viewer).stage).toBe('draft');
  await must(viewer, 'save');
  const supersededBy = findSuccessor(viewer.session.derived.patientCase, header.sopInstanceUid);
  expect(findApprovalStatus({ ...header, supersededBy })).toBe('approved');
});

test('found seeds are assumed until a pre-plan says what they are, and their counts add up', async () => {
  const viewer = await planned();
  await must(viewer, 'changeSettings', { changes: { strengthU: 0.6 } });
  await must(viewer, 'save');
  const prePlanUid = storedUid(viewer);
  await must(viewer, 'closePlan');
  await must(viewer, 'resetSettings');
  await must(viewer, 'findSeeds');
  expect(result(viewer).verdict.summary).toContain('seed model and strength assumed');
  await must(viewer, 'listPatientPlans');
  expect(result(viewer).plan).toMatchObject({ prePlanUid, settings: { strengthU: 0.6 } });
  expect(result(viewer).verdict.summary).not.toContain('assumed');

  const [first, second, ...rest] = viewer.session.derived.seeds.map(seed => seed.positionMm);
  await must(viewer, 'deleteSeed', { at: first });
  await must(viewer, 'moveSeed', { at: second, to: first });
  for (const x of [1, 2]) await must(viewer, 'addSeed', { at: [x, 0, 0] });
  expect(postImplantFacts(result(viewer).postImplant)[0][1]).toBe(
    `${rest.length + 3}: ${rest.length + 2} found by Seed Plan, 2 added, 1 deleted, 1 moved`
  );

  await must(viewer, 'save');
  const implantUid = storedUid(viewer);
  await must(viewer, 'changeSettings', { changes: { prescriptionGy: 145 } });
  await must(viewer, 'save');
  expect(await viewer.run('choosePrePlan', { uid: implantUid })).toMatch(/compared with itself/);
});

test('found seeds are stale on a larger gland, and not on a smaller one', async () => {
  const viewer = await planned([CONTOURS, NEWER_CONTOURS]);
  const [larger, smaller] = viewer.session.derived.patientCase.structureSets.map(set => set.uid);
  const isStale = () => /detection is stale/.test(result(viewer).warnings.join());
  await must(viewer, 'findSeeds');
  await must(viewer, 'chooseStructureSet', { uid: smaller });
  expect(isStale()).toBe(false);
  await must(viewer, 'findSeeds');
  await must(viewer, 'chooseStructureSet', { uid: larger });
  expect(isStale()).toBe(true);
});

test('a goal typed in Gy is said to follow the prescription', async () => {
  const viewer = await openViewer();
  await must(viewer, 'changeSettings', { changes: { prescriptionGy: 160 } });
  await must(viewer, 'changeSettings', { changes: { goals: { urethraD10MaxPercent: 125 } } });
  expect(viewer.notices).toEqual([]);
  await must(viewer, 'changeSettings', { changes: { prescriptionGy: 120 } });
  expect(viewer.notices.join()).toContain('Urethra D10 was ≤ 200 Gy and is ≤ 150 Gy.');
});

test.each(['a\\b', 'a=b=c=d', 'a^b^c^d^e^f', 'a\nb', '^', 'ö'.repeat(33)])(
  'the reviewer %j, whom DICOM cannot name, is refused',
  async reviewer => {
    const viewer = await planned();
    expect(await review(viewer, 'APPROVED', reviewer)).toMatch(/reviewer's name/);
    expect(viewer.files.size).toBe(1);
  }
);

test('the template lies anterior to the probe, by the distance that was given', async () => {
  const viewer = await openViewer();
  await must(viewer, 'changeSettings', { changes: { template: { probeToFirstRowMm: 12 } } });
  await must(viewer, 'registerFromProbe', { centreMm: [3, 2] });
  const { template } = viewer.session.derived;
  // In patient coordinates y grows posteriorly. Column 6 is the midline of 13, and rows are 5 mm apart.
  expect([0, 1].map(row => holeXY(template, { column: 6, row }))).toEqual([
    [3, -10],
    [3, -15],
  ]);
});
