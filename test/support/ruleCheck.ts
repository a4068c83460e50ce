// The hard rules, checked from seed positions and raw axial contours alone, with none of the product's geometry.

type Contour = number[];

/** Negative inside. */
function signedDistance(contour: Contour, x: number, y: number) {
  let inside = false;
  let nearest = Infinity;
  for (let i = 0; i < contour.length; i += 3) {
    const j = (i + 3) % contour.length;
    const [ax, ay, bx, by] = [contour[i], contour[i + 1], contour[j], contour[j + 1]];
    if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) inside = !inside;
    const t = Math.max(
      0,
      Math.min(
        1,
        ((x - ax) * (bx - ax) + (y - ay) * (by - ay)) / ((bx - ax) ** 2 + (by - ay) ** 2) || 0
      )
    );
    nearest = Math.min(nearest, Math.hypot(x - ax - t * (bx - ax), y - ay - t * (by - ay)));
  }
  return inside ? -nearest : nearest;
}

export function brokenRules(
  seeds: number[][],
  organs: { target: Contour[]; urethra: Contour[]; rectum: Contour[] },
  rules
) {
  const broken: string[] = [];
  const needles = new Map<string, number[][]>();
  for (const seed of seeds) {
    const key = seed.slice(0, 2).join();
    needles.set(key, [...(needles.get(key) ?? []), seed]);
    if (
      seed.some(
        (value, axis) => Math.abs(Math.sin((Math.PI * (value - seeds[0][axis])) / 5)) > 1e-4
      )
    )
      broken.push(`${seed} is off the 5 mm grid`);
    const outsideMm = Math.min(
      ...organs.target.map(contour =>
        Math.hypot(Math.max(0, signedDistance(contour, seed[0], seed[1])), contour[2] - seed[2])
      )
    );
    if (outsideMm > rules.maxOutsideMm + 1e-6) broken.push(`${seed} is ${outsideMm} mm outside`);
  }
  if (seeds.length > rules.maxSeeds) broken.push('too many seeds');
  if (needles.size > rules.maxNeedles) broken.push('too many needles');
  for (const [key, members] of needles) {
    const depths = members.map(seed => seed[2]).sort((a, b) => a - b);
    if (depths.length < rules.minSeedsPerNeedle) broken.push(`${key} has too few seeds`);
    if (depths.some((z, i) => depths[i + rules.maxSeedsInRow] - z < 5 * rules.maxSeedsInRow + 0.1))
      broken.push(`${key} has too long a run`);
    for (const organ of ['urethra', 'rectum']) {
      const passed = organs[organ].filter(contour => contour[2] <= depths.at(-1) + 2.25);
      if (
        passed.some(
          contour =>
            signedDistance(contour, ...members[0].slice(0, 2)) < rules[`${organ}ClearanceMm`] - 1e-6
        )
      )
        broken.push(`${key} is too near the ${organ}`);
    }
  }
  return broken;
}

/** The depths of each needle's seeds, ascending. */
function needlesIn(seeds: number[][]) {
  const keys = [...new Set(seeds.map(([x, y]) => `${x},${y}`))];
  return keys.map(key =>
    seeds
      .filter(([x, y]) => `${x},${y}` === key)
      .map(seed => seed[2])
      .sort((a, b) => a - b)
  );
}

const gapsIn = (depths: number[]) => depths.slice(1).map((z, i) => Math.round(z - depths[i]));

export function plainPercent(seeds: number[][]) {
  const needles = needlesIn(seeds);
  return (
    (100 * needles.filter(depths => gapsIn(depths).every(gap => gap === 10)).length) /
    needles.length
  );
}

/** The rules by which clinics load strands. */
export function brokenLoadingRules(seeds: number[][], middleX: number, rules) {
  const apart = (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis]));
  const gaps = needlesIn(seeds).map(gapsIn);
  const pitch = rules.strandPitchMm;
  const broken = {
    pitch: pitch && gaps.flat().some(gap => gap % pitch),
    specialLoads:
      pitch && gaps.filter(own => own.some(gap => gap > pitch)).length > rules.maxSpecialLoads,
    mirror:
      rules.mirrored &&
      seeds.some(([x, y, z]) => !seeds.some(other => apart(other, [2 * middleX - x, y, z]) < 1e-3)),
    spacing: seeds.some((a, i) =>
      seeds.slice(0, i).some(b => apart(a, b) < rules.minSeedSpacingMm - 1e-3)
    ),
    midline: rules.avoidMidline && seeds.some(([x]) => Math.abs(x - middleX) < 1e-3),
  };
  return Object.keys(broken).filter(rule => broken[rule]);
}
