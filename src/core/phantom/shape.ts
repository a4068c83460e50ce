import { range, sum } from 'd3-array';
import type { Random } from '../base';
import { ringAreaMm2, type Vec2 } from '../geometry';

/** One transverse slice. The probe's axis is at x = y = 0, and y grows towards the back. */
export interface PhantomSlice {
  z: number;
  prostate: Vec2[] | null;
  urethra: Vec2[] | null;
  rectum: Vec2[] | null;
}

export const PROBE_RADIUS_MM = 9;
export const SLICE_STEP_MM = 2.5;
const GLAND_BACK_Y = -(PROBE_RADIUS_MM + 6.5);
const SPARE_SLICES = 2;

function outline(count: number, at: (angle: number) => Vec2): Vec2[] {
  return range(count).map(i => at((2 * Math.PI * i) / count));
}

/** A gland of the given volume, wider than it is deep, flat at the back and tapering to the apex. */
export function phantomSlices(volumeCc: number, random: Random): PhantomSlice[] {
  const vary = (middle: number, spread: number): number => middle + spread * (2 * random() - 1);
  const glandSlices = Math.round((vary(11.8, 0.9) * Math.cbrt(volumeCc)) / SLICE_STEP_MM);
  const [aspect, lean, lobes, bow, drift] = [
    vary(0.76, 0.07),
    vary(0, 0.04),
    vary(0.03, 0.02),
    vary(0.2, 0.05),
    vary(0, 1),
  ];

  // `along` runs from 0 at the apex to 1 at the base, and sizes are fractions of the half-width.
  const girth = (along: number): number =>
    (1 - Math.abs(2 * along - 1) ** 2.6) ** 0.42 * (0.88 + 0.2 * along);
  const centreY = (along: number): number => -aspect * (0.72 + 0.28 * girth(along));
  const section = (along: number): Vec2[] =>
    outline(64, angle => {
      const radius =
        girth(along) *
        (1 + lobes * Math.cos(3 * angle + 1.5 * Math.PI) + lean * Math.sin(2 * angle));
      const backness = Math.max(0, Math.sin(angle));
      return [
        radius * Math.cos(angle) * (1 + 0.1 * Math.sin(angle)),
        centreY(along) + aspect * radius * Math.sin(angle) * (1 - 0.18 * backness ** 6),
      ];
    });
  const alongs = range(glandSlices).map(i => (i + 0.5) / glandSlices);
  const sections = alongs.map(section);
  const scale = Math.sqrt(
    (1000 * volumeCc) /
      SLICE_STEP_MM /
      sum(sections, points => ringAreaMm2(Float64Array.from(points.flat())))
  );
  const shiftY = GLAND_BACK_Y - scale * Math.max(...sections.flat().map(point => point[1]));

  return range(-SPARE_SLICES, glandSlices + SPARE_SLICES).map(i => {
    const along = alongs[i] as number | undefined;
    const z = (i - glandSlices + 1) * SLICE_STEP_MM;
    const rectum = outline(32, angle => [
      (PROBE_RADIUS_MM + 4) * Math.cos(angle),
      (PROBE_RADIUS_MM + 3) * Math.sin(angle),
    ]);
    if (along === undefined) return { z, prostate: null, urethra: null, rectum };
    // The urethra runs back from the apex, then bends forwards to the bladder neck.
    const urethraY =
      shiftY +
      scale * (centreY(along) - aspect * bow * girth(along) * (0.2 + 6 * (along - 0.35) ** 2));
    return {
      z,
      prostate: sections[i].map(([x, y]): Vec2 => [scale * x, shiftY + scale * y]),
      urethra: outline(24, angle => [
        drift * (along - 0.5) + 3 * Math.cos(angle),
        urethraY + 3 * Math.sin(angle),
      ]),
      rectum,
    };
  });
}
