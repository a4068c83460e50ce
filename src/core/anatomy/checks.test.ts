import {
  cylinder,
  gland,
  leftHalf,
  lesion,
  LEVELS,
  rectum,
  urethra,
  withMargin,
} from '../../../test/support/pelvis';
import { circle, roi, steps, structureSet } from '../../../test/support/structures';
import { buildAnatomy } from './anatomy';
import { structureIn, structureToJudge } from './structure';

const build = (rois, choices = {}) => buildAnatomy(structureSet(...rois), choices);
const above = steps(2.5, 30, 2.5);
const below = steps(-70, -40, 2.5);

test.each([
  [
    'a urethra at the apex only',
    [gland(), urethra('Urethra', steps(-37.5, -27.5, 2.5)), rectum()],
    /only the lowest 31 %.*Nothing protects/,
  ],
  [
    'a urethra at the base only',
    [gland(), urethra('Urethra', steps(-20, 0, 2.5)), rectum()],
    /only the highest 56 %/,
  ],
  [
    'a urethra beside the gland',
    [gland(), cylinder('Urethra', 3, [30, 0]), rectum()],
    /does not pass through/,
  ],
  [
    'a urethra below the gland',
    [gland(), urethra('Urethra', below), rectum()],
    /does not pass through/,
  ],
  ['a thick urethra', [gland(), cylinder('Urethra', 12), rectum()], /no thin tube: it is 24 mm/],
  ['a rectum to the left', [gland(), urethra(), rectum('Rectum', [34, 0])], /beside the gland/],
  ['a rectum to the right', [gland(), urethra(), rectum('Rectum', [-34, 5])], /beside the gland/],
  ['a rectum in front', [gland(), urethra(), rectum('Rectum', [0, -34])], /in front of the gland/],
  [
    'a short rectum',
    [gland(), urethra(), cylinder('Rectum', 12, [0, 34], steps(-50, -30, 2.5))],
    /less than half/,
  ],
  [
    'a bladder below',
    [gland(), urethra(), rectum(), cylinder('Vessie', 20, [0, -5], below)],
    /"Vessie" lies below/,
  ],
  [
    'a penile bulb above',
    [gland(), urethra(), rectum(), cylinder('PenileBulb', 8, [0, 0], above)],
    /lies above/,
  ],
  [
    'a hollow gland',
    [roi('Prostate', [...LEVELS.map(z => circle(17, z)), circle(15, -10)]), urethra()],
    /hollow on 1 slice/,
  ],
  [
    'a small target that was not chosen',
    [lesion('GTV_Prostate')],
    /2.69 cc is small for a whole gland/,
  ],
  ['a gland with its vesicles', [gland('Prostate+SV'), urethra()], /includes the seminal vesicles/],
  ['a nameless urethra', [gland(), urethra('ROI 2'), rectum()], /"ROI 2".*shape and place alone/],
])('%s puts the anatomy in uncertainty, once', (_name, rois, message) => {
  const { warnings, uncertainties } = build(rois);
  expect(uncertainties).toEqual([expect.stringMatching(message)]);
  expect(warnings).toEqual(uncertainties);
});

test.each([
  ['a bladder above', [gland(), urethra(), rectum(), cylinder('Bladder', 20, [0, -5], above)], {}],
  [
    'a urethra that lacks the end slices',
    [gland(), urethra('Urethra', LEVELS.slice(1, -1)), rectum()],
    {},
  ],
  ['a PTV beside the gland', [gland(), withMargin('PTV'), urethra(), rectum()], {}],
  [
    'a PTV chosen as the target',
    [gland(), withMargin('PTV'), urethra(), rectum()],
    { target: 'PTV' },
  ],
  [
    'a lesion chosen as the target',
    [gland(), lesion('DIL'), urethra(), rectum()],
    { target: 'DIL' },
  ],
  ['a chosen lesion with no gland drawn', [lesion('DIL'), urethra(), rectum()], { target: 'DIL' }],
  [
    'a chosen side with no gland drawn',
    [leftHalf('Hemi'), urethra(), rectum()],
    { target: 'Hemi' },
  ],
  [
    'ROIs of one name, chosen by number',
    [gland('X'), urethra('X'), rectum('X')],
    { target: '1', urethra: '2', rectum: '3' },
  ],
])('%s gives no warning', (_name, rois, choices) => {
  expect(build(rois, choices)).toMatchObject({
    warnings: [],
    structures: expect.arrayContaining([expect.objectContaining({ role: 'urethra' })]),
  });
});

test('what was passed over is named: in a note if the names are plain, and else in a warning', () => {
  expect(build([gland(), withMargin('PTV')]).notes).toEqual([
    '"Prostate" was taken as the target, rather than "PTV".',
  ]);
  expect(build([gland('CTV'), lesion('GTV_Prostate')])).toMatchObject({
    warnings: [expect.stringMatching(/"CTV" was taken as the target, rather than "GTV_Prostate"/)],
    uncertainties: [],
  });
});

test('a urethra far beyond the gland is kept whole, and judged on its part within', () => {
  const anatomy = build([gland(), urethra('Urethra', [...below, ...LEVELS, ...above]), rectum()]);
  const [whole, part] = [structureIn, structureToJudge].map(pick => pick(anatomy, 'urethra').solid);
  expect([part.box.min[2], part.box.max[2]]).toEqual([-38.75, 1.25]);
  expect(part.volumeCc / whole.volumeCc).toBeCloseTo(16 / 41, 9);
  expect(anatomy).toMatchObject({
    warnings: [expect.stringMatching(/far beyond the gland: 61 %/)],
    uncertainties: [],
  });
});

test('a urethra that is only a line is planned around', () => {
  const line = roi('Urethra', [], {
    otherContourCount: 1,
    openContours: [Float64Array.of(0, 0, -37.5, 0, -4, 0)],
  });
  const anatomy = build([gland(), line, rectum()]);
  expect(structureIn(anatomy, 'urethra').solid.volumeCc).toBeCloseTo(1.09, 2);
  expect(anatomy.warnings).toEqual([expect.stringMatching(/6 mm diameter/)]);
});
