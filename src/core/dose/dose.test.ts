import fc from 'fast-check';
import rates6711 from '../../../test/published/6711-dose-rate-1d.json';
import alongAway from '../../../test/published/cs131-along-away.json';
import polar from '../../../test/published/cs131-polar.json';
import geometry from '../../../test/published/geometry-function-3mm.json';
import interpolation from '../../../test/published/u1s1-interpolation-examples.json';
import { seedAt, steps } from '../../../test/support/structures';
import { SEED_MODELS } from './catalogue';
import { doseEngine, fieldOfSeeds } from './doseEngine';
import { computeDoseGrid, fieldOfGrid } from './doseGrid';
import { meanLifeHours } from './seedModel';
import { doseRate1dLine, doseRate2d, lineGeometry, pointRadialTable, radialDose } from './tg43';

const modelOf = id => SEED_MODELS.find(model => model.id === id);
const [i125, cs131] = [modelOf('i125-6711'), modelOf(polar.model)];
const fromPolar = (r, degrees) => [
  r * Math.sin((degrees * Math.PI) / 180),
  r * Math.cos((degrees * Math.PI) / 180),
];
const doseAt = (model, formalism, point, seed = seedAt([0, 0, 0])) =>
  fieldOfSeeds(doseEngine(model, formalism), [seed])(Float64Array.from(point))[0];
const errorPercent = (value, expected) => Math.abs(100 * (value / expected - 1));
const cells = (table, rows, columns) =>
  rows.flatMap((row, i) =>
    columns.flatMap((column, j) =>
      table.values[i][j] === null ? [] : [[row, column, table.values[i][j]]]
    )
  );

describe('published tables', () => {
  test('the geometry function of King et al.', () => {
    for (const [degrees, r, expected] of cells(geometry, geometry.thetaDeg, geometry.rCm)) {
      expect(
        Math.abs(
          (r * r * lineGeometry(0.3, ...fromPolar(r, degrees))) / lineGeometry(0.3, 1, 0) - expected
        )
      ).toBeLessThan(1e-4);
    }
  });

  test('the interpolation examples of TG-43U1S1', () => {
    for (const { rCm, g, atCm, expected } of interpolation.examples)
      expect(radialDose({ rCm, values: g }, atCm)).toBeCloseTo(expected, 3);
  });

  test('Cs-131 by radius and angle, within 0.5 %', () => {
    const errors = cells(polar, polar.rCm, polar.thetaDeg).map(([r, degrees, expected]) =>
      errorPercent(doseRate2d(cs131, ...fromPolar(r, degrees)), expected)
    );
    expect(errors).toHaveLength(143);
    expect(Math.max(...errors)).toBeLessThan(0.5);
  });

  test('Cs-131 along and away, within 0.5 %, through the engine that plans use', () => {
    const errors = cells(alongAway, alongAway.alongCm, alongAway.awayCm).map(
      ([along, away, expected]) =>
        errorPercent(doseAt(cs131, '2d', [10 * away, 0, -10 * along]), expected * 3.35479)
    );
    expect(errors).toHaveLength(149);
    expect(Math.max(...errors)).toBeLessThan(0.5);
  });

  test('the 1D dose rate of the 6711, to the digits given', () => {
    const perHour = r => (100 * doseAt(i125, '1d-line', [0, 10 * r, 0])) / meanLifeHours(i125);
    const errors = rates6711.rCm.map((r, i) => errorPercent(perHour(r), rates6711.values[i]));
    expect(errors).toHaveLength(8);
    expect(Math.max(...errors)).toBeLessThan(0.4);
  });

  test('g_P of the 6711, as transcribed from TG-43U1', () => {
    const table = pointRadialTable(i125);
    for (const [r, expected] of [
      [0.1, 0.696],
      [0.25, 0.982],
      [0.5, 1.048],
      [2, 0.819],
      [5, 0.367],
    ])
      expect(errorPercent(radialDose(table, r), expected)).toBeLessThan(0.3);
  });
});

test('mean lives', () => {
  expect(
    ['i125-6711', 'pd103-theragenics-200', 'cs131-isoray-cs1-rev2'].map(id =>
      meanLifeHours(modelOf(id)).toFixed(3)
    )
  ).toEqual(['2056.706', '588.308', '335.479']);
});

test('a 6711 seed of 1 U gives 19.847 Gy at 1 cm in 2D, and 18.736 Gy in 1D', () => {
  expect(
    ['2d', '1d-line', '1d-point'].map(formalism => doseAt(i125, formalism, [0, 10, 0]).toFixed(3))
  ).toEqual(['19.847', '18.736', '18.736']);
});

test('point geometry at 2 cm is Lambda · g_P · phi_an / r², by hand', () => {
  expect(
    errorPercent(doseAt(i125, '1d-point', [0, 0, 20]), (0.965 * 0.819 * 0.941 * 20.56706) / 4)
  ).toBeLessThan(0.1);
});

test("2D dose follows the seed's own axis", () => {
  const across = { ...seedAt([0, 0, 0]), axis: [1, 0, 0] };
  expect(doseAt(i125, '2d', [10, 0, 0], across)).toBeCloseTo(doseAt(i125, '2d', [0, 0, 10]), 9);
  expect(doseAt(i125, '2d', [10, 0, 0], across)).toBeLessThan(0.4 * 19.847);
});

test('there are nine models, each with its source', () => {
  expect(new Set(SEED_MODELS.map(model => model.id)).size).toBe(9);
  for (const { provenance } of SEED_MODELS)
    expect([provenance.publication, ...provenance.transcribedFrom].join()).toMatch(/TG-43.*github/);
});

describe.each(SEED_MODELS.map(model => [model.id, model]))('%s', (_id, model) => {
  test('its 1D dose is the mean of its 2D dose over a sphere', () => {
    const angles = steps(0.25, 179.75, 0.5);
    const near = [0.25, 0.33, 0.4, 0.5].filter(r => r <= model.phiAn.rCm[0]);
    for (const r of [...near, 1, 2, 3]) {
      const mean =
        angles.reduce(
          (sum, degrees) =>
            sum + doseRate2d(model, ...fromPolar(r, degrees)) * fromPolar(1, degrees)[0],
          0
        ) *
        (Math.PI / 720);
      expect(errorPercent(doseRate1dLine(model, r), mean)).toBeLessThan(r < 1 ? 2 : 0.6);
    }
  });

  test('its tables match the formulas outside the capsule, and stay finite inside', () => {
    const toGy = meanLifeHours(model) / 100;
    fc.assert(
      fc.property(
        fc.integer({ min: 0, max: 6000 }),
        fc.integer({ min: 0, max: 180 }),
        (hundredths, degrees) => {
          const rMm = hundredths / 100;
          const [away, along] = fromPolar(rMm, degrees);
          const [oneD, twoD] = ['1d-line', '2d'].map(formalism =>
            doseAt(model, formalism, [away, 0, along])
          );
          expect(Math.min(oneD, twoD)).toBeGreaterThan(0);
          expect(Math.max(oneD, twoD)).toBeLessThan(1e5);
          if (rMm < 4) return;
          expect(errorPercent(oneD, toGy * doseRate1dLine(model, rMm / 10))).toBeLessThan(0.02);
          expect(errorPercent(twoD, toGy * doseRate2d(model, away / 10, along / 10))).toBeLessThan(
            0.6
          );
        }
      ),
      {
        seed: 1,
        examples: [
          [0, 0],
          [100, 0],
          [230, 0],
        ],
      }
    );
  });
});

test('a grid gives back a linear field exactly, and nothing outside itself', () => {
  const linear = points =>
    Float64Array.from(
      { length: points.length / 3 },
      (_, i) => 100 + points[3 * i] + 2 * points[3 * i + 1] + 3 * points[3 * i + 2]
    );
  const [inside, outside] = fieldOfGrid(
    computeDoseGrid(linear, { min: [-5, -5, -5], max: [5, 5, 5] }, 1)
  )(Float64Array.of(0.25, -1.5, 4.75, 0, 0, 5.5));
  expect(inside).toBeCloseTo(111.5, 4);
  expect(outside).toBeNaN();
});
