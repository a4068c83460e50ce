import { withStone, withStreaks } from '../../../../test/support/ctArtefacts';
import { anatomyIn, gridOfSeeds, volumeOf } from '../../../../test/support/ctStudies';
import { steps } from '../../../../test/support/structures';
import { createRandom } from '../../base';
import { ctPhantom } from '../../phantom/ct/ctPhantom';
import { matchSeeds } from '../matchSeeds';
import { findSeeds } from './findSeeds';

const positions = seeds => seeds.map(seed => seed.positionMm);

function scanned(planned, options) {
  const { structureSet, images, seeds } = ctPhantom(planned, options);
  const target = anatomyIn(structureSet).target.solid;
  return { target, seeds, volume: volumeOf(images(), target).volume };
}

test('seeds that touch, tilt or lie in the slice plane are found, and stones and bone are not', () => {
  const options = { volumeCc: 25, scanner: { pixelMm: 0.8, sliceMm: 2.5, seedBuild: 'goldWire' } };
  const { volume, target, seeds } = scanned(gridOfSeeds(options), options);
  const progress = [];
  const found = findSeeds(volume, target, fraction => progress.push(fraction)).seeds;
  const match = matchSeeds(positions(seeds), positions(found));
  expect(match).toMatchObject({ onlyFirst: [], onlySecond: [] });
  expect(match.meanMm).toBeLessThan(0.3);
  const across = match.pairs.filter(({ first }) => Math.abs(seeds[first].axis[2]) < 0.2);
  expect(across.length).toBeGreaterThan(1);
  for (const { second } of across) expect(found[second].axis[2]).toBeLessThan(0.6);
  expect(across.map(({ second }) => found[second].reviewReason)).toContain('faint');
  expect(progress).toEqual(progress.toSorted());
});

describe('beside an implant', () => {
  const options = { volumeCc: 18, scanner: { pixelMm: 0.8, sliceMm: 2.5, ceilingHu: 30_000 } };
  const { volume, target, seeds } = scanned(gridOfSeeds(options), options);
  const judged = image => {
    const found = findSeeds(image, target);
    return { ...found, ...matchSeeds(positions(seeds), positions(found.seeds)) };
  };

  test('dense stones are no seeds', () => {
    const stony = [
      [-25, 0, 0, 1.8, 2000],
      [25, 3, -5, 3, 1700],
      [0, 19, 8, 2.3, 2200],
    ].reduce((image, [x, y, z, radiusMm, hu]) => withStone(image, [x, y, z], radiusMm, hu), volume);
    const found = judged(stony);
    expect([found.onlyFirst, found.onlySecond, found.unreliable]).toEqual([[], [], undefined]);
  });

  test('among the streaks of hip prostheses no seed is lost or doubled, but all need review', () => {
    expect(judged(withStreaks(volume, { bandHu: 700, streakHu: 150 }))).toMatchObject({
      onlyFirst: [],
      onlySecond: [],
      unreliable: 'streaks',
    });
  });
});

describe('in a pelvis with no implant', () => {
  const { volume, target } = scanned([], { volumeCc: 30, scanner: { pixelMm: 0.8, sliceMm: 2 } });

  test('nothing is found', () => {
    expect(findSeeds(volume, target)).toEqual({ seeds: [], passedOver: [] });
  });

  test('nor in a large calcification', () => {
    const stony = withStone(withStone(volume, [8, 0, 0], 4, 1600), [-9, 4, 6], 3, 2200);
    expect(findSeeds(stony, target).seeds).toEqual([]);
  });

  /** Another kind of image than the phantom's: Gaussian spots, in slices with square edges. */
  function withRods(centres, mass: number) {
    const { size, firstMm, stepMm } = volume;
    const hu = volume.hu.slice();
    for (const centre of centres)
      for (const along of steps(-2.175, 2.175, 0.15)) {
        const [i, j, k] = [centre[0], centre[1], centre[2] + along].map(
          (place, axis) => (place - firstMm[axis]) / stepMm[axis]
        );
        for (const row of steps(Math.round(j) - 3, Math.round(j) + 3, 1))
          for (const column of steps(Math.round(i) - 3, Math.round(i) + 3, 1))
            hu[(Math.round(k) * size[1] + row) * size[0] + column] +=
              (mass / 30 / stepMm[2] / (2 * Math.PI * 0.36)) *
              Math.exp((-((column - i) ** 2 + (row - j) ** 2) * stepMm[0] ** 2) / 0.72);
      }
    return { ...volume, hu: hu.map(value => Math.min(value, 3071)) };
  }

  test.each([
    ['no brighter than bone', 14_000, 10],
    ['far past the end of the scale', 250_000, 10],
    ['all end to end, with none alone to learn from', 35_000, 4.6],
  ])('seeds are counted that are %s', (_, mass, pitchMm) => {
    const random = createRandom(3);
    const centres = steps(0, 11, 1).flatMap(needle => {
      const [x, y, z] = [((needle % 4) - 1.5) * 9, (Math.floor(needle / 4) - 1.3) * 8, -10].map(
        place => place + random()
      );
      return steps(0, 1 + (needle % (pitchMm < 5 ? 4 : 2)), 1).map(i => [x, y, z + i * pitchMm]);
    });
    const found = findSeeds(withRods(centres, mass), target).seeds;
    const match = matchSeeds(centres, positions(found));
    expect(match.onlyFirst).toEqual([]);
    // This gland has one long calcification, which may pass for a faint seed but never for a sure one.
    expect(['', 'faint']).toContain(
      match.onlySecond.map(i => String(found[i].reviewReason)).join()
    );
    expect(match.meanMm).toBeLessThan(0.5);
  });
});
