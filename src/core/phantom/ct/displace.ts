import { groups, range, sort } from 'd3-array';
import { createGaussian, randomIndex, type Random } from '../../base';
import { SEED_LENGTH_MM, SEED_RADIUS_MM, type Seed } from '../../dose';
import { addScaled, distance, normalize, type Vec3 } from '../../geometry';

/** Standard deviations. A needle's error is shared by its seeds. */
const NEEDLE_MM = 1.5;
const SPLAY = 0.06;
const SEED_MM: Vec3 = [0.6, 0.6, 1.2];
const TILT = 0.25;
const ACROSS_SLICE_COUNT = 3;
/** The share of seeds that slide down their track until they meet the one before. */
const SLIDING = 0.2;

function collide(a: Seed, b: Seed): boolean {
  const along = ({ positionMm, axis }: Seed): Vec3[] =>
    range(-4, 5).map(i =>
      addScaled(positionMm, axis, (i * (SEED_LENGTH_MM / 2 - SEED_RADIUS_MM)) / 4)
    );
  return (
    distance(a.positionMm, b.positionMm) < SEED_LENGTH_MM &&
    along(a).some(p => along(b).some(q => distance(p, q) < 2 * SEED_RADIUS_MM))
  );
}

/** Where planned seeds might really end up: off their places, tilted, and some touching. */
export function displaceSeeds(planned: readonly Seed[], random: Random): Seed[] {
  const gaussian = createGaussian(random);
  const draw = (spread: Vec3): Vec3 => spread.map(side => side * gaussian()) as Vec3;
  const across = new Set(
    range(ACROSS_SLICE_COUNT).map(() => planned[randomIndex(random, planned.length)])
  );
  const placed: Seed[] = [];
  const needles = groups(planned, ({ positionMm: [x, y] }) => `${x.toFixed(1)} ${y.toFixed(1)}`);
  for (const [, needle] of needles) {
    const [shift, splay] = [draw([NEEDLE_MM, NEEDLE_MM, NEEDLE_MM]), draw([SPLAY, SPLAY, 0])];
    let previous: Seed | null = null;
    for (const seed of sort(needle, ({ positionMm }) => positionMm[2])) {
      const onTrack = addScaled(addScaled(seed.positionMm, shift, 1), splay, seed.positionMm[2]);
      const propose = (): Seed => {
        const axis = normalize(
          across.has(seed) ? draw([1, 1, 0.05]) : addScaled([0, 0, 1], draw([TILT, TILT, 0]), 1)
        );
        const positionMm =
          previous && !across.has(seed) && previous.axis[2] > 0.7 && random() < SLIDING
            ? addScaled(
                previous.positionMm,
                addScaled(previous.axis, axis, 1),
                SEED_LENGTH_MM / 2 + 0.05
              )
            : addScaled(onTrack, draw(SEED_MM), 1);
        return { positionMm, axis, strengthU: seed.strengthU };
      };
      let next = propose();
      while (placed.some(other => collide(other, next))) next = propose();
      placed.push(next);
      previous = next;
    }
  }
  return placed;
}
