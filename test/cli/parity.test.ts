import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { evaluateImplant } from '../../src';
import { scratch, seedPlanJson } from '../support/cli';
import {
  CONTOURS,
  implantSeeds,
  must,
  NEWER_CONTOURS,
  openViewer,
  review,
} from '../support/treatment';

// One patient goes through a treatment, and each stored plan is then read in every way there is.

const stored: Record<string, string> = {};
let files: Map<string, Uint8Array>;

beforeAll(async () => {
  const viewer = await openViewer();
  const note = name => (stored[name] = viewer.session.state.review.stored.header.sopInstanceUid);
  await must(viewer, 'changeSettings', { changes: { strengthU: 0.2 } });
  await must(viewer, 'optimize');
  await review(viewer, 'APPROVED', 'Ann');
  note('rejected');
  await review(viewer, 'REJECTED', 'Bob');
  await must(viewer, 'changeSettings', { changes: { strengthU: 0.5 } });
  await must(viewer, 'optimize');
  await review(viewer, 'APPROVED', 'Cy');
  note('approved');
  implantSeeds(viewer.session.derived.seeds);
  await must(viewer, 'toggleSeed', { hole: viewer.session.derived.needles[0], plane: 9 });
  await must(viewer, 'save');
  note('draft');
  await must(viewer, 'openPlan', { uid: stored.approved });
  await must(viewer, 'startImplant');
  await must(viewer, 'recordNeedle', { needle: 1, leftMm: 2, deeperMm: -4 });
  await must(viewer, 'save');
  note('started');
  await must(viewer, 'closePlan');
  await must(viewer, 'findSeeds');
  await must(viewer, 'deleteSeed', { at: viewer.session.derived.seeds[0].positionMm });
  await must(viewer, 'save');
  note('assumed');
  await must(viewer, 'choosePrePlan', { uid: stored.approved });
  await must(viewer, 'save');
  note('compared');
  files = new Map([...viewer.files, ['newer', NEWER_CONTOURS]]);
});

const rounded = value =>
  JSON.parse(
    JSON.stringify(value, (_key, item) => (typeof item === 'number' ? +item.toFixed(6) : item))
  );
const assessment = ({
  stage,
  approval,
  verdict,
  warnings,
  notes,
  metrics,
  goals,
  postImplant,
  displacement,
}) =>
  rounded({ stage, approval, verdict, warnings, notes, metrics, goals, postImplant, displacement });
const asText = (html: string) =>
  html.replace(/&#(\d+);/g, (_all, code) => String.fromCharCode(code)).replaceAll('&quot;', '"');

test.each([
  ['rejected', 'draft', 'Rejected by Bob (was approved by Ann)', /0.2 U is an unusual strength/],
  ['approved', 'approved', 'Approved by Cy', /newer contours.*"Redrawn"/],
  ['draft', 'draft', 'Unapproved', /newer contours/],
  ['started', 'under-way', 'Unapproved', /newer contours/],
  ['assumed', 'post-implant', 'Superseded', /does not show the strength/],
  ['compared', 'post-implant', 'Unapproved', /newer contours/],
])('the %s plan is assessed alike everywhere', async (name, stage, approval, warning) => {
  const uid = stored[name];
  const viewer = await openViewer([...files.values()]);
  await must(viewer, 'openPlan', { uid });
  const inPanel = assessment(JSON.parse(String(await viewer.download('plan.json'))));
  expect(inPanel).toMatchObject({
    stage,
    approval: { summary: approval },
    warnings: expect.arrayContaining([expect.stringMatching(warning)]),
  });
  expect(inPanel.postImplant?.prePlan?.label.includes('Seed plan') ?? false).toBe(
    name === 'compared'
  );

  const out = scratch();
  const folder = scratch(Object.fromEntries(files));
  expect(assessment(seedPlanJson('evaluate', folder, '--plan', uid, '--out', out))).toEqual(
    inPanel
  );
  const others = [...files.values()];
  expect(
    assessment(evaluateImplant({ rtStruct: CONTOURS, rtPlan: files.get(uid), others }))
  ).toEqual(inPanel);
  for (const report of [
    await viewer.download('report.html'),
    readFileSync(join(out, 'report.html'), 'utf8'),
  ])
    for (const text of [approval, inPanel.verdict.summary, ...inPanel.warnings])
      expect(asText(String(report))).toContain(text);
});
