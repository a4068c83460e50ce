import fc from 'fast-check';
import {
  anatomyOf,
  handPlan,
  mapPoints,
  phantomStructures,
  steps,
} from '../../../test/support/structures';
import { evaluate, simulateDisplacement } from '../evaluate';
import { centreOf } from '../geometry';
import { seedsOf } from '../implant';
import { seedsCsv } from '../report';
import { resolveSettings } from '../settings';
import { readSeedList } from './readSeedList';

const glandAt = offset =>
  anatomyOf(mapPoints(phantomStructures(30), point => point.map((mm, axis) => mm + offset[axis])));
const gland = glandAt([40, -60, 150]);
const latticeIn = anatomy => {
  const [x, y, z] = centreOf(anatomy.target.solid.box);
  return steps(-15, 15, 10).flatMap(dx =>
    steps(-10, 10, 10).flatMap(dy => steps(-10, 10, 10).map(dz => [x + dx, y + dy, z + dz]))
  );
};
const lattice = latticeIn(gland);
const csvOf = (rows, more = '') =>
  [`x_mm,y_mm,z_mm${more}`, ...rows.map(row => row.join())].join('\n');
const read = (text, anatomy = gland, settings = {}) =>
  readSeedList(text, anatomy, resolveSettings(settings));

test('our own seeds.csv gives back the seeds and the figures', () => {
  const plan = handPlan(
    [
      [4, 2, [1, 3, 5]],
      [8, 2, [2, 4]],
      [8, 5, [1, 3]],
    ],
    { strengthU: 0.61 },
    gland
  );
  const opened = read(seedsCsv(plan));
  const unplaced = seed => ({ ...seed, positionMm: null });
  expect(opened.plan.seeds.map(unplaced)).toEqual(seedsOf(plan).map(unplaced));
  const figuresOf = one => [
    evaluate(one, gland).metrics.target.d90Gy,
    simulateDisplacement(one, gland).v100Percent.mean,
  ];
  expect(figuresOf(opened.plan)).toEqual(figuresOf(plan).map(value => expect.closeTo(value, 2)));
  expect([opened.stated, opened.warnings]).toEqual([{ strengthU: 0.61 }, []]);
});

test('any separator, decimal mark, order and case of columns gives the same seeds', () => {
  const order = fc.shuffledSubarray([0, 1, 2], { minLength: 3 });
  fc.assert(
    fc.property(
      order,
      fc.constantFrom(';', '\t'),
      fc.constantFrom('.', ','),
      (axes, separator, mark) => {
        const line = cells => axes.map(axis => cells[axis]).join(separator);
        const rows = lattice.map(point => line(point.map(mm => mm.toFixed(2).replace('.', mark))));
        const { seeds } = read(
          ['My seeds', '', line(['X_MM', 'Y (mm)', 'z_mm']), ...rows, ''].join('\r\n')
        ).plan;
        expect(seeds.map(seed => seed.positionMm)).toEqual(
          lattice.map(point => point.map(mm => Number(mm.toFixed(2))))
        );
      }
    ),
    { seed: 1, numRuns: 12 }
  );
});

test('what the list does not say is assumed, and named', () => {
  const { plan } = read(csvOf(lattice), gland, { strengthU: 0.4 });
  expect(plan.seeds[0]).toMatchObject({ strengthU: 0.4, needle: null });
  expect(Object.keys(plan.assumptions)).toEqual(['source', 'strengthU']);
});

test('a strength in mCi is converted, at 1.27 U to the mCi of I-125', () => {
  const { plan } = read(
    csvOf(
      lattice.map(point => [...point, 0.4]),
      ',Strength (mCi)'
    )
  );
  expect(plan.seeds[0].strengthU).toBeCloseTo(0.508, 3);
});

test('needles that are named, or numbered from 0, are numbered from 1', () => {
  for (const names of [
    ['B2', 'B2', 'c3'],
    [0, 0, 1],
  ]) {
    const { seeds } = read(
      csvOf(
        names.map((name, i) => [...lattice[i], name]),
        ',needle'
      )
    ).plan;
    expect(seeds.map(seed => seed.needle)).toEqual([1, 1, 2]);
  }
});

test.each([
  [/in cm, not mm\./, ([x, y, z]) => [x / 10, y / 10, z / 10]],
  [/in metres/, ([x, y, z]) => [x / 1000, y / 1000, z / 1000]],
  [/x and y axes are mirrored, as in the RAS/, ([x, y, z]) => [-x, -y, z]],
  [/the x axis is mirrored/, ([x, y, z]) => [-x, y, z]],
  [/the y axis is mirrored/, ([x, y, z]) => [x, -y, z]],
  [/the z axis is mirrored/, ([x, y, z]) => [x, y, -z]],
  [/in cm, not mm, and the z axis/, ([x, y, z]) => [x / 10, y / 10, -z / 10]],
  [/x and y are swapped/, ([x, y, z]) => [y, x, z]],
  [/another origin/, ([x, y, z]) => [x + 300, y, z]],
])('misplaced seeds are refused: %s', (cause, slip) => {
  expect(() => read(csvOf(lattice.map(slip)))).toThrow(cause);
});

test('cm are noticed also where they leave every seed inside the gland', () => {
  const centred = glandAt(centreOf(glandAt([0, 0, 0]).target.solid.box).map(mm => -mm));
  const inCm = latticeIn(centred).map(point => point.map(mm => mm / 10));
  expect(() => read(csvOf(inCm), centred)).toThrow(/within a few mm.*in cm, not mm\./);
});

test('one stray seed is counted, and its row is named', () => {
  const { plan, warnings } = read(csvOf([...lattice, [400, 0, 0]]));
  expect(plan.seeds).toHaveLength(37);
  expect(warnings).toEqual([expect.stringMatching(/1 seed more than 12 mm .* row 38\./)]);
});

test.each([
  [csvOf([]), /no seeds/],
  [csvOf([[...lattice[0], 0]], ',strength_U'), /Row 2.*above 0/],
  [
    csvOf(
      [
        [...lattice[0], 0.5],
        [...lattice[1], ''],
      ],
      ',strength_U'
    ),
    /Row 3.*strength_U is empty/,
  ],
  [
    csvOf(
      [
        [...lattice[0], 1],
        [...lattice[1], ''],
      ],
      ',needle'
    ),
    /Row 3.*needle is empty/,
  ],
  [csvOf([[1e9, 0, 0]]), /Row 2.*no place in a patient/],
])('a faulty list is refused by row (%#)', (text, message) => {
  expect(() => read(text)).toThrow(message);
});
