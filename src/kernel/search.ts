// The optimizers' inner loops, in AssemblyScript with 128-bit SIMD. `npm run build` compiles them.
// src/core/optimize/kernel.ts lays out the memory. A change is the row of a seed to add or, with
// its bits inverted, to remove. All offsets are bytes, and every range is a multiple of 32 long.

/** Writes `from` plus the changed rows to `to`, two rows a pass. Row -1 of the matrix is zeros. */
function sumRows<Lane>(
  matrix: usize,
  rowBytes: i32,
  changes: usize,
  count: i32,
  from: usize,
  to: usize,
  start: i32,
  end: i32
): void {
  let nextAdded = 0;
  let nextRemoved = 0;
  do {
    while (nextAdded < count && load<i32>(changes + 4 * nextAdded) < 0) nextAdded++;
    while (nextRemoved < count && load<i32>(changes + 4 * nextRemoved) >= 0) nextRemoved++;
    if (from == to && nextAdded >= count && nextRemoved >= count) return;
    const added = matrix + rowBytes * (nextAdded < count ? load<i32>(changes + 4 * nextAdded) : -1);
    const removed =
      matrix + rowBytes * (nextRemoved < count ? ~load<i32>(changes + 4 * nextRemoved) : -1);
    for (let at = start; at < end; at += 32) {
      const first = v128.sub<Lane>(v128.load(added + at), v128.load(removed + at));
      const second = v128.sub<Lane>(v128.load(added + at, 16), v128.load(removed + at, 16));
      v128.store(to + at, v128.add<Lane>(v128.load(from + at), first));
      v128.store(to + at, v128.add<Lane>(v128.load(from + at, 16), second), 16);
    }
    from = to;
    nextAdded++;
    nextRemoved++;
  } while (true);
}

/** The sum over a range of how far each dose is past `edge`, each counted up to `width`. */
function sumRamp(dose: usize, start: i32, end: i32, edge: i32, width: i32, below: bool): i32 {
  const edges = i16x8.splat(<i16>edge);
  const widths = i16x8.splat(<i16>width);
  let sum = i32x4.splat(0);
  if (below) {
    for (let at = dose + start, last = dose + end; at < last; at += 32) {
      const first = i16x8.min_u(i16x8.sub_sat_u(edges, v128.load(at)), widths);
      const second = i16x8.min_u(i16x8.sub_sat_u(edges, v128.load(at, 16)), widths);
      sum = i32x4.add(sum, i32x4.extadd_pairwise_i16x8_s(i16x8.add(first, second)));
    }
  } else {
    for (let at = dose + start, last = dose + end; at < last; at += 32) {
      const first = i16x8.min_u(i16x8.sub_sat_u(v128.load(at), edges), widths);
      const second = i16x8.min_u(i16x8.sub_sat_u(v128.load(at, 16), edges), widths);
      sum = i32x4.add(sum, i32x4.extadd_pairwise_i16x8_s(i16x8.add(first, second)));
    }
  }
  return (
    i32x4.extract_lane(sum, 0) +
    i32x4.extract_lane(sum, 1) +
    i32x4.extract_lane(sum, 2) +
    i32x4.extract_lane(sum, 3)
  );
}

/**
 * Ramp penalties on 16-bit doses, in stages that each add a part of every set's points. After each,
 * the change so far is scaled up to an estimate of the whole, and a move that is clearly over
 * `limit` is given up. The last stage is exact.
 *
 * A stage is a header of 8 floats (start, end, margin, terms) and its terms (start, end, edge,
 * width, below, allowed, weight, scale). A slot ends with each term's running sum.
 */
export function rampCost(
  matrix: usize,
  rowBytes: i32,
  changes: usize,
  count: i32,
  from: usize,
  to: usize,
  terms: usize,
  termCount: i32,
  limit: f64
): f64 {
  const sums = rowBytes - 4 * termCount;
  const stride = <i32>load<f32>(terms, 12) + 1;
  // The noise of an estimate grows with the number of seeds that change.
  const noise = sqrt<f64>(<f64>count);
  let cost: f64 = 0;
  for (let first = 0; first < termCount; first += stride) {
    const header = terms + 32 * first;
    sumRows<i16>(
      matrix,
      rowBytes,
      changes,
      count,
      from,
      to,
      <i32>load<f32>(header),
      <i32>load<f32>(header, 4)
    );
    cost = 0;
    for (let i = 1; i < stride; i++) {
      const term = header + 32 * i;
      const at = sums + 4 * (first + i);
      const sum =
        (first > 0 ? load<i32>(to + at - 4 * stride) : 0) +
        sumRamp(
          to,
          <i32>load<f32>(term),
          <i32>load<f32>(term, 4),
          <i32>load<f32>(term, 8),
          <i32>load<f32>(term, 12),
          load<f32>(term, 16) != 0
        );
      const whole = <f64>load<i32>(from + sums + 4 * (termCount - stride + i));
      const estimate = whole + <f64>load<f32>(term, 28) * <f64>(sum - load<i32>(from + at));
      store<i32>(to + at, sum);
      cost += <f64>load<f32>(term, 24) * max<f64>(0, estimate - <f64>load<f32>(term, 20));
    }
    if (cost > limit + noise * <f64>load<f32>(header, 8)) break;
  }
  return cost;
}

/**
 * Squared penalties on 32-bit doses. A term is 8 floats: start, end, Dmin, Wmin, Dmax, Wmax, cap,
 * unused. Stops once the cost passes `limit`.
 */
export function squaredCost(
  matrix: usize,
  rowBytes: i32,
  changes: usize,
  count: i32,
  from: usize,
  to: usize,
  terms: usize,
  termCount: i32,
  limit: f64
): f64 {
  const zero = f32x4.splat(0);
  let cost: f64 = 0;
  for (let term = terms, last = terms + 32 * termCount; term < last && cost <= limit; term += 32) {
    const start = <i32>load<f32>(term);
    const end = <i32>load<f32>(term, 4);
    sumRows<f32>(matrix, rowBytes, changes, count, from, to, start, end);
    const lowest = v128.load32_splat(term, 8);
    const highest = v128.load32_splat(term, 16);
    const cap = v128.load32_splat(term, 24);
    let cold = zero;
    let hot = zero;
    for (let at = to + start, stop = to + end; at < stop; at += 16) {
      const dose = f32x4.pmin(v128.load(at), cap);
      const under = f32x4.pmax(f32x4.sub(lowest, dose), zero);
      const over = f32x4.pmax(f32x4.sub(dose, highest), zero);
      cold = f32x4.add(cold, f32x4.mul(under, under));
      hot = f32x4.add(hot, f32x4.mul(over, over));
    }
    const sum = f32x4.add(
      f32x4.mul(cold, v128.load32_splat(term, 12)),
      f32x4.mul(hot, v128.load32_splat(term, 20))
    );
    cost +=
      <f64>f32x4.extract_lane(sum, 0) +
      <f64>f32x4.extract_lane(sum, 1) +
      <f64>f32x4.extract_lane(sum, 2) +
      <f64>f32x4.extract_lane(sum, 3);
  }
  return cost;
}

/** Rounds `count` 64-bit doses, scaled and capped, into a 16-bit row, and adds them to 32-bit totals. */
export function storeRow(
  dose: usize,
  count: i32,
  scale: f32,
  cap: f32,
  row: usize,
  totals: usize
): void {
  const scales = f32x4.splat(scale);
  const caps = f32x4.splat(cap);
  for (const end = dose + 8 * count; dose < end; dose += 32, row += 8, totals += 16) {
    const singles = v128.shuffle<f32>(
      f32x4.demote_f64x2_zero(v128.load(dose)),
      f32x4.demote_f64x2_zero(v128.load(dose, 16)),
      0,
      1,
      4,
      5
    );
    const units = i32x4.trunc_sat_f32x4_s(
      f32x4.nearest(f32x4.pmin(caps, f32x4.mul(singles, scales)))
    );
    v128.store64_lane(row, i16x8.narrow_i32x4_u(units, units), 0);
    v128.store(totals, i32x4.add(v128.load(totals), units));
  }
}
