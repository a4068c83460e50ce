// The inner loop of 1D dose, two points at a time. src/core/dose/radialKernel.ts lays out the memory.

/** One coordinate of two neighbouring points. */
function pairAt(points: usize, offset: usize): v128 {
  return f64x2(load<f64>(points + offset), load<f64>(points + offset, 24));
}

/** Adds to each point the dose of each seed (x, y, z, strength), read linearly from a table by distance. */
export function addRadialDose(
  table: usize,
  lastStep: f64,
  stepsPerMm: f64,
  seeds: usize,
  seedsEnd: usize,
  points: usize,
  dose: usize,
  doseEnd: usize
): void {
  const last = f64x2.splat(lastStep);
  const scale = f64x2.splat(stepsPerMm);
  for (; dose < doseEnd; dose += 16, points += 48) {
    const x = pairAt(points, 0);
    const y = pairAt(points, 8);
    const z = pairAt(points, 16);
    let sum = v128.load(dose);
    for (let seed = seeds; seed < seedsEnd; seed += 32) {
      const dx = f64x2.sub(x, v128.load64_splat(seed));
      const dy = f64x2.sub(y, v128.load64_splat(seed, 8));
      const dz = f64x2.sub(z, v128.load64_splat(seed, 16));
      const squared = f64x2.add(f64x2.add(f64x2.mul(dx, dx), f64x2.mul(dy, dy)), f64x2.mul(dz, dz));
      const at = f64x2.pmin(last, f64x2.mul(f64x2.sqrt(squared), scale));
      const step = i32x4.trunc_sat_f64x2_s_zero(at);
      const first = v128.load(table + 8 * i32x4.extract_lane(step, 0));
      const second = v128.load(table + 8 * i32x4.extract_lane(step, 1));
      const inner = v128.shuffle<f64>(first, second, 0, 2);
      const outer = v128.shuffle<f64>(first, second, 1, 3);
      const share = f64x2.sub(at, f64x2.convert_low_i32x4_s(step));
      const perUnit = f64x2.add(inner, f64x2.mul(share, f64x2.sub(outer, inner)));
      sum = f64x2.add(sum, f64x2.mul(v128.load64_splat(seed, 24), perUnit));
    }
    v128.store(dose, sum);
  }
}
