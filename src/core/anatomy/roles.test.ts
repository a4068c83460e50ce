import {
  cylinder,
  gland,
  glandLessUrethra,
  leftHalf,
  lesion,
  rectum,
  urethra,
  withMargin,
  withVesicles,
} from '../../../test/support/pelvis';
import { steps, structureSet } from '../../../test/support/structures';
import { shapeOf } from './roiShape';
import { findRole } from './roles';

const { solid } = shapeOf(gland());
const found = (role, ...rois) =>
  findRole(structureSet(...rois).rois, role, role === 'target' ? null : solid);

function expectTaken(role, right, wrong) {
  for (const rois of [
    [right, wrong],
    [wrong, right],
  ]) {
    const { roi, rivals, basis } = found(role, ...rois);
    expect([roi?.name, ...rivals.map(rival => rival.name)]).toEqual([right.name, wrong.name]);
    expect(basis).not.toBe('tied');
  }
}

const cases = (...rows) => rows.map(([right, wrong]) => [right.name, wrong.name, right, wrong]);

test.each(
  cases(
    [gland('CTV'), lesion('GTV_Prostate', { type: 'GTV' })],
    [gland('CTV'), lesion('Prostate')],
    [gland('Zielvolumen'), lesion('Prostata Herd')],
    [gland('CTV_boost'), lesion('ProstateDIL')],
    [gland('CTV'), leftHalf('Prostate L')],
    [gland('CTV'), withMargin('Prostate+3mm')],
    [gland('CTV'), withMargin('Prostate B')],
    [gland('CTV'), withMargin('Prostate', { type: 'PTV' })],
    [gland('Prostate_US'), withMargin('PROSTATEPTV')],
    [gland('Prostate_US'), withMargin('Prostatex')],
    [gland('GTV Prostate', { type: 'GTV' }), withMargin('CTV')],
    [gland('Prostate only'), withVesicles('Prostatesv')],
    [gland('CTV 1'), withVesicles('Prostata mit Anhang')],
    [gland('CTV'), withVesicles('Prostata')],
    [gland('CTV'), glandLessUrethra('Prostate-Urethra')],
    [gland('Prostate'), cylinder('CTV2', 14)]
  )
)('the gland is "%s", not "%s"', (_right, _wrong, right, wrong) =>
  expectTaken('target', right, wrong)
);

test.each(
  cases(
    [urethra('Urethra_Prostatc'), urethra('UrethraMembranous', steps(-50, -37.5, 2.5))],
    [urethra('Uretra 2'), urethra('Uretra', steps(-60, -42.5, 2.5))],
    [urethra('Foley'), glandLessUrethra('Prostate-Urethra')],
    [urethra('Katheter'), glandLessUrethra('CTV-Harnröhre')],
    [urethra('Urethra_US'), cylinder('URETHRAPRV', 5, [0, -2])],
    [urethra('Urethra b'), cylinder('Urethra a', 5, [0, -2])],
    [urethra('Urethra'), cylinder('Foley', 2, [0, -2])]
  )
)('the urethra is "%s", not "%s"', (_right, _wrong, right, wrong) =>
  expectTaken('urethra', right, wrong)
);

test.each(
  cases(
    [rectum('Rectum_US'), cylinder('RectalSpacer', 2, [0, 19.5])],
    [rectum('Rectum 2'), cylinder('Perirectal', 2, [0, 19.5])],
    [rectum('Rektum b'), cylinder('Rektum a', 14, [0, 34])],
    [rectum('Rectum_US'), cylinder('RectumPRV', 14, [0, 34])],
    [rectum('Rectum 2'), glandLessUrethra('CTV-Rectum')]
  )
)('the rectum is "%s", not "%s"', (_right, _wrong, right, wrong) =>
  expectTaken('rectum', right, wrong)
);

test.each([
  ['Prostaat', 'Plasbuis', 'Endeldarm'],
  ['Prost', 'Ureth', 'Rect'],
  ['Eturauhanen', 'Virtsaputki', 'Peräsuoli'],
  ['Prostata', 'Urinrör', 'Ändtarm'],
  ['Stercz', 'Cewka moczowa', 'Odbytnica'],
  ['Προστάτης', 'Ουρήθρα', 'Ορθό'],
  ['Простата', 'Уретра', 'Прямая кишка'],
])('%s, %s and %s are known by name', (...names) => {
  const rois = [gland(names[0]), urethra(names[1]), rectum(names[2])];
  expect(['target', 'urethra', 'rectum'].map(role => found(role, ...rois))).toMatchObject(
    names.map(name => ({ roi: { name }, rivals: [], basis: expect.not.stringMatching('unnamed') }))
  );
});

test('a lesion, a subtraction, a needle or a spacer is not taken for want of the organ', () => {
  expect(found('target', lesion('Prostate lesion')).roi).toBeNull();
  expect(found('urethra', glandLessUrethra('Prostate-Urethra')).roi).toBeNull();
  expect(found('urethra', cylinder('Catheter 3', 1, [8, 8])).roi).toBeNull();
  expect(found('rectum', cylinder('Rectal gel', 8, [0, 26])).roi).toBeNull();
});

test('an organ with an unknown name is known by its shape and place, if only one ROI has them', () => {
  const rois = [urethra('A'), rectum('B'), lesion('C'), rectum('D', [40, 0])];
  expect(found('urethra', ...rois)).toMatchObject({ roi: { name: 'A' }, basis: 'unnamed' });
  expect(found('rectum', ...rois)).toMatchObject({ roi: { name: 'B' }, basis: 'unnamed' });
  expect(found('urethra', urethra('A'), urethra('B')).roi).toBeNull();
});

test('two glands that nothing tells apart are tied', () => {
  expect(found('target', gland('Prostate US'), gland('Prostate MR')).basis).toBe('tied');
});
