import { readFileSync } from 'node:fs';
import { evaluateImplant, planImplant } from '../../src';
import { evaluate, reachVerdict } from '../../src/core/evaluate';
import { encodeDicom, parseDicom } from '../../src/core/dicom';
import { parseStoredPlan, toStoredPlan } from '../../src/core/implant';
import { encodeRtPlan } from '../../src/core/rt';
import { studyOf } from '../../src/core/dicom/study';
import {
  anatomyOf,
  applyChanges,
  readSettingsFile,
  resolveSettings,
} from '../../src/core/settings';
import { anatomyOfPlan } from '../../src/core/workflow/planAnatomy';
import { withExtraRois } from '../support/extraRois';
import {
  anatomyOf as phantomAnatomy,
  circle,
  freePlan,
  handPlan,
  phantomStructures,
  PLANES,
  QUICK,
  roi,
  seedAt,
  square,
  steps,
  structureSet,
} from '../support/structures';

// Where features meet, a goal or a doubt must not get lost.

const attributes = withExtraRois(phantomStructures(30));
const rtStruct = encodeDicom(attributes);
const scattered = steps(0, 29, 1).map(i =>
  seedAt([12 * Math.sin(i), -30 + 9 * Math.cos(2.3 * i), -i], 0.6)
);
const blocks = name =>
  structureSet(
    roi(
      name,
      PLANES.map(z => square(17, z))
    ),
    roi(
      'Urethra',
      PLANES.map(z => circle(3, z))
    ),
    roi(
      'PTV',
      steps(-35, 5, 2.5).map(z => square(21, z))
    )
  );

test('a gland that is chosen within its PTV is no lesion of it', () => {
  const anatomy = anatomyOf(
    blocks('Kontur 1'),
    resolveSettings({ structures: { target: 'Kontur 1', ptv: 'PTV' } })
  );
  expect(anatomy.structures.map(({ role }) => role)).toEqual(['target', 'ptv', 'urethra']);
});

test('a margin on a PTV is in uncertainty, and one beside a drawn PTV is said to be unused', () => {
  const under = structures =>
    anatomyOf(blocks('Prostate'), resolveSettings({ preset: 'strands', structures }));
  expect(under({ target: 'PTV' }).uncertainties.join()).toMatch(/margin is added to "PTV"/);
  expect(under({ ptv: 'PTV' }).notes.join()).toMatch(/takes the place of the margin/);
});

test.each([
  [1, /made with "DIL" as the target, but "Prostate" seems/],
  [2, /^$/],
])(
  'a plan of format %d on a lesion that no setting names has the uncertainties %s',
  (formatVersion, uncertainties) => {
    const structures = {
      structureSetUid: attributes.SOPInstanceUID,
      target: 11,
      urethra: 2,
      rectum: 3,
    };
    const stored = toStoredPlan({ ...handPlan([[4, 2, [0, 2]]]), structures });
    const plan = parseStoredPlan(JSON.stringify({ ...stored, formatVersion }));
    const storedAgain = parseStoredPlan(JSON.stringify(toStoredPlan(plan)));
    expect(anatomyOfPlan(storedAgain, parseDicom(rtStruct)).uncertainties.join()).toMatch(
      uncertainties
    );
  }
);

test("the library judges another system's implant by the goals that it is given", () => {
  const rtPlan = encodeRtPlan(freePlan(scattered, QUICK), phantomAnatomy(attributes), {
    study: studyOf(parseDicom(rtStruct)),
  }).bytes;
  const { goals, warnings } = evaluateImplant(
    { rtStruct, rtPlan },
    { goals: { targetV100MinPercent: 95 } }
  );
  expect([goals[0].goal, warnings.join()]).toEqual([
    '≥ 95',
    expect.stringContaining('judged as a pre-plan'),
  ]);
});

test('further goals and barriers add to those of a stored plan', () => {
  const goalOn = name => ({ roi: name, index: 'D10', max: 200, unit: '%' });
  const rtPlan = planImplant(rtStruct, {
    settings: { ...QUICK, roiGoals: [goalOn('Bulb')], structures: { noNeedles: ['Pubis'] } },
  }).files()['rtplan.dcm'];
  const { unjudged, goals } = evaluateImplant(
    { rtStruct, rtPlan },
    { roiGoals: [goalOn('DIL')], structures: { noNeedles: [] } }
  );
  expect(unjudged.map(({ what }) => what)).toEqual([
    'Bulb D10 ≤ 200 % Rx',
    'No needle through Pubis',
  ]);
  expect(goals.at(-1).label).toBe('DIL D10');
});

test('a boost and a barrier on seeds that were found are said not to be judged', () => {
  const plan = freePlan(scattered, { structures: { boost: 'DIL', noNeedles: ['Arch'] } });
  const anatomy = anatomyOfPlan(plan, parseDicom(rtStruct));
  expect(reachVerdict(plan, anatomy, evaluate(plan, anatomy)).caveats).toContain(
    '2 goals not judged'
  );
});

test("a preset laid over a format-1 settings file brings its own search, and keeps the user's values", () => {
  const file = readSettingsFile(readFileSync('test/fixtures/format-1/settings.json'));
  const search = {
    ...resolveSettings().search,
    moves: 320_000,
    seedCost: 0.2,
    robustness: 0,
    dosePoints: 999,
  };
  expect(applyChanges({ ...file, search }, { preset: 'robust' }).search).toEqual({
    ...resolveSettings({ preset: 'robust' }).search,
    dosePoints: 999,
  });
});

test('a mirrored plan of one side is refused', () => {
  expect(() =>
    planImplant(rtStruct, { settings: { preset: 'strands', structures: { part: 'left' } } })
  ).toThrow(/rules.mirrored/);
});
