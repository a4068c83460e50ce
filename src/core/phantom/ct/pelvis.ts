import { range } from 'd3-array';
import { clamp, createGaussian, type Random } from '../../base';
import type { Vec3 } from '../../geometry';
import { pixelPlace, pixelSpan, type Scan } from './scanner';

/** An ellipsoid, turned about z. A bone has a dense rim. */
export interface Lump {
  centre: Vec3;
  radii: Vec3;
  turn?: number;
  hu: number;
  rim?: { mm: number; hu: number };
}

const FAT_HU = -85;
const EDGE_MM = 1.1;

/** The organs and bones around a gland that lies at the origin and has these half-sides. */
export function pelvisAround([wide, deep, long]: Vec3, random: Random): Lump[] {
  const vary = (low: number, high: number): number => low + (high - low) * random();
  const rim = { mm: vary(1.2, 2.2), hu: vary(850, 1400) };
  const sides = [-1, 1].flatMap((side): Lump[] => [
    { centre: [side * (wide + 22), 8, 0], radii: [11, 34, 70], turn: -side * 0.3, hu: 50 },
    { centre: [side * 17, -deep - 17, 8], radii: [16, 8, 24], turn: side * 0.3, hu: 230, rim },
    {
      centre: [side * (wide + 7), -deep + 1, -long - 6],
      radii: [24, 6, 13],
      turn: side * 0.9,
      hu: 260,
      rim,
    },
  ]);
  const stone = (centre: Vec3, radius: number, hu: number): Lump => ({
    centre,
    radii: [radius * vary(0.8, 1.25), radius * vary(0.8, 1.25), radius * vary(0.8, 1.4)],
    turn: vary(0, Math.PI),
    hu,
  });
  return [
    { centre: [0, -8, long + 19], radii: [34, 24, 23], hu: 8, rim: { mm: 4, hu: 35 } },
    { centre: [0, deep + 16, 0], radii: [13, 12, 200], hu: 30 },
    { centre: [2, deep + 17, vary(-10, 20)], radii: [7, 5, 14], hu: -950 },
    { centre: [0, 0, 0], radii: [wide + 1, deep + 1, long + 3], hu: 40 },
    ...sides,
    // Calcifications in the gland, then phleboliths beside it.
    ...range(4).map(() =>
      stone([vary(-8, 8), vary(-3, 7), vary(-0.6, 0.6) * long], vary(0.8, 2), vary(400, 1000))
    ),
    ...[-1, 1].map(side =>
      stone(
        [side * (wide + vary(4, 9)), vary(0, 15), vary(0, long)],
        vary(1.5, 2.5),
        vary(700, 1200)
      )
    ),
  ];
}

function paint(hu: Float32Array, scan: Scan, z: number, lump: Lump): void {
  const { centre, radii, turn = 0, rim } = lump;
  const w = (z - centre[2]) / radii[2];
  if (Math.abs(z - centre[2]) > radii[2] + EDGE_MM) return;
  const [cos, sin] = [Math.cos(turn), Math.sin(turn)];
  const [[left, right], [top, bottom]] = [0, 1].map(axis =>
    pixelSpan(scan, centre[axis], Math.max(radii[0], radii[1]) + EDGE_MM)
  );
  const edgeMm = Math.max(EDGE_MM, 1.5 * scan.pixelMm);
  for (let row = top; row <= bottom; row++)
    for (let column = left; column <= right; column++) {
      const dx = pixelPlace(scan, column) - centre[0];
      const dy = pixelPlace(scan, row) - centre[1];
      const u = (dx * cos + dy * sin) / radii[0];
      const v = (dy * cos - dx * sin) / radii[1];
      const scaled = Math.sqrt(u * u + v * v + w * w) + 1e-9;
      if (scaled > 2) continue;
      const steepness = Math.sqrt((u / radii[0]) ** 2 + (v / radii[1]) ** 2 + (w / radii[2]) ** 2);
      const depthMm = ((1 - scaled) * scaled) / (steepness + 1e-12);
      const inside = rim
        ? rim.hu + (lump.hu - rim.hu) * clamp(0.5 + (depthMm - rim.mm) / edgeMm, 0, 1)
        : lump.hu;
      const i = row * scan.pixels + column;
      hu[i] += (inside - hu[i]) * clamp(0.5 + depthMm / edgeMm, 0, 1);
    }
}

/** One slice of tissue, averaged through its thickness, with noise that neighbours share. */
export function renderTissue(
  scan: Scan,
  planeZ: number,
  lumps: Lump[],
  random: Random
): Float32Array {
  const { pixels, sliceMm, noiseHu } = scan;
  const count = Math.ceil(sliceMm);
  const layers = range(count).map(layer => {
    const hu = new Float32Array(pixels * pixels).fill(FAT_HU);
    for (const lump of lumps)
      paint(hu, scan, planeZ + ((layer + 0.5) / count - 0.5) * sliceMm, lump);
    return hu;
  });
  const gaussian = createGaussian(random);
  const white = new Float32Array((pixels + 1) * (pixels + 1)).map(() => gaussian());
  return layers[0].map((_, i) => {
    let hu = (noiseHu / 2) * (white[i] + white[i + 1] + white[i + pixels] + white[i + pixels + 1]);
    for (const layer of layers) hu += layer[i] / count;
    return hu;
  });
}
