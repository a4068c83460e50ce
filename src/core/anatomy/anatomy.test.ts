import { circle, PLANES, roi, square, steps, structureSet } from '../../../test/support/structures';
import { buildAnatomy } from './anatomy';
import { assignRoles } from './assignRoles';
import { shapeOf } from './roiShape';

const block = (name = 'Prostate', planes = PLANES, changes = {}) =>
  roi(
    name,
    planes.map(z => square(20, z)),
    changes
  );
const tube = (name = 'Urethra', changes = {}) =>
  roi(
    name,
    PLANES.map(z => circle(3, z)),
    changes
  );
const rolesOf = (...names) =>
  Object.values(
    assignRoles(
      structureSet(...names.map(name => (/prostatic/i.test(name) ? tube(name) : block(name)))),
      {}
    ).roles
  ).map(found => found?.name);

describe('roles', () => {
  test.each([
    ['PROSTATE', 'URETHRA', 'RECTUM'],
    ['CTV_Prostate', 'Urethra_US', 'Rectal wall'],
    ['Prostata', 'Harnröhre', 'Rektum'],
    ['Próstata', 'Uretra', 'Recto'],
    ['Target', 'Urètre', 'rectum'],
    ['前立腺', '尿道', '直腸'],
    ['PTV', 'Prostatic urethra', 'Rectum'],
  ])('are found in %s, %s and %s', (...names) => {
    expect(rolesOf('Bladder', ...[...names].reverse())).toEqual(names);
  });

  test('pass over helper structures and the ureter', () => {
    expect(
      rolesOf('CTV2', 'Prostate', 'evit_urethra', 'Ureter', 'Rectum_PRV', 'optRectum')
    ).toEqual(['Prostate', undefined, undefined]);
  });

  test('fall back on the type', () => {
    expect(
      assignRoles(structureSet(block('A'), block('B', PLANES, { type: 'CTV' })), {}).roles.target
        .name
    ).toBe('B');
  });

  test('say so when the choice was close', () => {
    expect(
      buildAnatomy(structureSet(block('Prostate US'), block('Prostate MR'))).warnings.join()
    ).toMatch(/"Prostate US" was taken as the target, rather than "Prostate MR"/);
  });

  test('follow the user, by name in any case or by number', () => {
    const anatomy = buildAnatomy(structureSet(block('A'), tube('B'), block('Rectum')), {
      target: 'a',
      urethra: 2,
      rectum: null,
    });
    expect(anatomy.structures.map(({ role, name }) => `${role} ${name}`)).toEqual([
      'target A',
      'urethra B',
    ]);
  });
});

describe('volume', () => {
  const volumeOf = (contours, changes = {}) => shapeOf(roi('A', contours, changes)).solid.volumeCc;

  test('is contour area times plane spacing', () => {
    expect(volumeOf(PLANES.map(z => square(20, z)))).toBeCloseTo(52, 9);
  });

  test('adds separate contours on a slice, and subtracts holes', () => {
    expect(
      volumeOf(
        PLANES.flatMap(z => [
          square(10, z, [-15, 0]),
          square(10, z, [15, 0]),
          square(5, z, [15, 0]),
        ])
      )
    ).toBeCloseTo(0.7 * 32.5, 9);
  });

  test('counts a contour that is stored twice only once', () => {
    expect(volumeOf([...PLANES, -10].map(z => square(20, z)))).toBeCloseTo(52, 9);
  });

  test('cancels overlaps, with a warning unless the contours are XOR', () => {
    const contours = PLANES.flatMap(z => [square(10, z), square(10, z, [10, 10])]);
    const [plain, xor] = [false, true].map(isXor => shapeOf(roi('A', contours, { xor: isXor })));
    expect(xor.solid.volumeCc).toBeCloseTo(0.6 * 32.5, 9);
    expect([plain.warnings.length, xor.warnings.length]).toEqual([1, 0]);
  });

  test('bridges a missing slice, and names the gap', () => {
    const { solid, warnings } = shapeOf(
      block(
        'A',
        PLANES.filter(z => z !== -10)
      )
    );
    expect(solid.volumeCc).toBeCloseTo(52, 9);
    expect(warnings.join()).toMatch(/between z = -12.5 and -7.5 mm.*bridged/);
  });

  test('does not bridge parts that are far apart', () => {
    const { solid, warnings } = shapeOf(
      block('A', [...steps(0, 7.5, 2.5), ...steps(40, 47.5, 2.5)])
    );
    expect(solid.volumeCc).toBeCloseTo(32, 9);
    expect(warnings.join()).toMatch(/separate/);
  });
});

test.each([
  [
    'no target',
    [block('ROI_1'), block('ROI_2')],
    {},
    /No target.*"ROI_1", "ROI_2".*Choose the target/,
  ],
  ['an empty target', [block('Prostate', [])], {}, /"Prostate" is empty/],
  ['a target of points', [block('Prostate', [], { otherContourCount: 2 })], {}, /only points/],
  [
    'a sliver of an organ',
    [
      block(),
      roi(
        'Urethra',
        PLANES.map(z => [0, 0, z, 30, 30, z, 30, 30.01, z])
      ),
    ],
    {},
    /urethra.*implausible/,
  ],
  ['a target on one slice', [block('Prostate', [0])], {}, /one slice/],
  ['an unknown name', [block()], { urethra: 'Tube' }, /no ROI "Tube"/],
  ['one ROI in two roles', [block()], { target: 1, urethra: 1 }, /both/],
  [
    'two frames of reference',
    [block(), tube('Urethra', { frameOfReferenceUid: '9' })],
    {},
    /frame of reference/,
  ],
  [
    'centimetres',
    [
      roi(
        'Prostate',
        PLANES.map(z => square(2, z / 10))
      ),
    ],
    {},
    /implausible.*0.052 cc/,
  ],
  [
    'a damaged organ',
    [block(), tube('Urethra', { defect: 'a coordinate is not a number' })],
    {},
    /urethra.*damaged/,
  ],
  [
    'an organ on other planes',
    [
      block(),
      roi(
        'Urethra',
        [0, 1].map(x => [x, 0, 0, x, 5, 0, x, 5, -20])
      ),
    ],
    {},
    /parallel/,
  ],
])('%s is refused', (_name, rois, choices, message) => {
  expect(() => buildAnatomy(structureSet(...rois), choices)).toThrow(message);
});
