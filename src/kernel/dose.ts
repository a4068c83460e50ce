// The inner loop of 1D dose, four points at a time. src/core/dose/radialKernel.ts lays out the memory.

/** One coordinate of four neighbouring points, measured from `origin` so that 32 bits suffice. */
function fourAt(at: usize, origin: f64): v128 {
  const from = f64x2.splat(origin);
  const first = f64x2.sub(f64x2(load<f64>(at), load<f64>(at, 24)), from);
  const second = f64x2.sub(f64x2(load<f64>(at, 48), load<f64>(at, 72)), from);
  return v128.shuffle<f32>(
    f32x4.demote_f64x2_zero(first),
    f32x4.demote_f64x2_zero(second),
    0,
    1,
    4,
    5
  );
}

/**
 * Adds to each point the dose of each seed (x, y, z from the origin, and strength). The leading
 * bits of r² as a float pick a cell of the table, in which dose is a straight line in r².
 */
export function addRadialDose(
  table: usize,
  droppedBits: i32,
  lowest: f32,
  highest: f32,
  origin: usize,
  seeds: usize,
  seedsEnd: usize,
  points: usize,
  dose: usize,
  doseEnd: usize
): void {
  const low = f32x4.splat(lowest);
  const high = f32x4.splat(highest);
  const start = i32x4.splat(<i32>table - 8 * (reinterpret<i32>(lowest) >> droppedBits));
  for (; dose < doseEnd; dose += 32, points += 96) {
    const x = fourAt(points, load<f64>(origin));
    const y = fourAt(points + 8, load<f64>(origin, 8));
    const z = fourAt(points + 16, load<f64>(origin, 16));
    let sum = f32x4.splat(0);
    for (let seed = seeds; seed < seedsEnd; seed += 16) {
      const dx = f32x4.sub(x, v128.load32_splat(seed));
      const dy = f32x4.sub(y, v128.load32_splat(seed, 4));
      const dz = f32x4.sub(z, v128.load32_splat(seed, 8));
      const exact = f32x4.add(f32x4.add(f32x4.mul(dx, dx), f32x4.mul(dy, dy)), f32x4.mul(dz, dz));
      const squared = f32x4.pmin(high, f32x4.pmax(exact, low));
      const cells = i32x4.add(start, i32x4.shl(i32x4.shr_u(squared, droppedBits), 3));
      const first = v128.load64_lane(
        i32x4.extract_lane(cells, 1),
        v128.load64_zero(i32x4.extract_lane(cells, 0)),
        1
      );
      const second = v128.load64_lane(
        i32x4.extract_lane(cells, 3),
        v128.load64_zero(i32x4.extract_lane(cells, 2)),
        1
      );
      const slopes = v128.shuffle<f32>(first, second, 1, 3, 5, 7);
      const perUnit = f32x4.add(
        v128.shuffle<f32>(first, second, 0, 2, 4, 6),
        f32x4.mul(slopes, squared)
      );
      sum = f32x4.add(sum, f32x4.mul(v128.load32_splat(seed, 12), perUnit));
    }
    const upper = v128.shuffle<f32>(sum, sum, 2, 3, 2, 3);
    v128.store(dose, f64x2.add(v128.load(dose), f64x2.promote_low_f32x4(sum)));
    v128.store(dose, f64x2.add(v128.load(dose, 16), f64x2.promote_low_f32x4(upper)), 16);
  }
}
