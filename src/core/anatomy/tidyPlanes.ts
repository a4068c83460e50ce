import { greatest, max, pairs, quantile, sum } from 'd3-array';
import { countOf, round } from '../base';
import { Region, ringAreaMm2, type Ring } from '../geometry';
import { withoutRepeats, type ContourPlane } from './contourPlanes';

// Slips of the hand or of an exporter. Taken at their word, each would cut a slice out of the volume.

interface Tidied {
  planes: ContourPlane[];
  /** The z of each slice that had the slip. */
  at: number[];
}

const SPECK = { areaMm2: 5, shareOfLargest: 0.05 };
const OFF_PLANE = { mm: 1, shareOfStep: 0.35 };
const NEAR_COPY_MM = 0.9;
/** No organ narrows to this share of its area for one slice and widens again. */
const STRAY_SHARE = 0.1;
const LISTED = 3;

/** A few of many like things, so that one message can stand for all. */
export function someOf(items: string[]): string {
  const more = items.length - LISTED;
  return items.slice(0, LISTED).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

export function onSlices(heights: number[]): string {
  const distinct = [...new Set(heights.map(z => String(round(z, 1))))];
  return `on ${countOf(distinct.length, 'slice')} (z = ${someOf(distinct)})`;
}

const areaOf = ({ rings }: ContourPlane): number => sum(rings, ringAreaMm2);

function usualStepMm(planes: ContourPlane[]): number {
  return (
    quantile(
      pairs(planes, (a, b) => b.z - a.z),
      0.75
    ) ?? 0
  );
}

/** A tiny outline is a speck, unless it is a hole or the tip in which the organ ends. */
function withoutSpecks(planes: ContourPlane[]): Tidied {
  const largestMm2 =
    max(
      planes.flatMap(plane => plane.rings),
      ringAreaMm2
    ) ?? 0;
  const isLarge = (ring: Ring): boolean =>
    ringAreaMm2(ring) >= Math.min(SPECK.areaMm2, SPECK.shareOfLargest * largestMm2);
  const body = planes.filter(plane => plane.rings.some(isLarge));
  if (body.length < 2) return { planes, at: [] };
  const stepMm = usualStepMm(body);
  const hostOf = (plane: ContourPlane): ContourPlane | undefined => {
    if (body.includes(plane)) return plane;
    if (plane.z > body[0].z && plane.z < body[body.length - 1].z) return undefined;
    const end = plane.z < body[0].z ? body[0] : body[body.length - 1];
    const between = Math.abs(planes.indexOf(plane) - planes.indexOf(end));
    return Math.abs(Math.abs(plane.z - end.z) / between - stepMm) < stepMm / 50 ? end : undefined;
  };
  const at: number[] = [];
  const kept = planes.map(plane => {
    if (plane.rings.every(isLarge)) return plane;
    const host = new Region(hostOf(plane)?.rings.filter(isLarge) ?? []);
    const belongs = (ring: Ring): boolean =>
      isLarge(ring) ||
      host.contains(ring[0], ring[1]) ||
      (!body.includes(plane) && host.distanceToOutline(ring[0], ring[1]) < stepMm);
    const rings = plane.rings.filter(belongs);
    if (rings.length < plane.rings.length) at.push(plane.z);
    return { ...plane, rings };
  });
  return { planes: kept.filter(plane => plane.rings.length), at };
}

function ontoCommonPlanes(planes: ContourPlane[]): Tidied {
  const reachMm = Math.min(OFF_PLANE.mm, OFF_PLANE.shareOfStep * usualStepMm(planes));
  const clusters: ContourPlane[][] = [];
  for (const plane of planes) {
    const last = clusters.at(-1);
    if (last && plane.z - last[0].z <= reachMm) last.push(plane);
    else clusters.push([plane]);
  }
  const joined = clusters.map(cluster => ({
    z: (greatest(cluster, areaOf) ?? cluster[0]).z,
    rings: cluster.flatMap(plane => plane.rings),
    isUneven: cluster.length > 1 || cluster[0].isUneven,
  }));
  return { planes: joined, at: joined.filter(plane => plane.isUneven).map(plane => plane.z) };
}

function withoutStrays(planes: ContourPlane[]): Tidied {
  const areas = planes.map(areaOf);
  const isStray = (_: unknown, i: number): boolean =>
    areas[i] < STRAY_SHARE * Math.min(areas[i - 1] ?? 0, areas[i + 1] ?? 0);
  return {
    planes: planes.filter((plane, i) => !isStray(plane, i)),
    at: planes.filter(isStray).map(plane => plane.z),
  };
}

function isNearCopy(smaller: Region, larger: Region): boolean {
  const boxesAgree = [0, 1].every(
    axis =>
      Math.abs(smaller.min[axis] - larger.min[axis]) <= 2 * NEAR_COPY_MM &&
      Math.abs(smaller.max[axis] - larger.max[axis]) <= 2 * NEAR_COPY_MM
  );
  if (!boxesAgree || smaller.areaMm2 < larger.areaMm2 / 2) return false;
  const [ring] = smaller.rings;
  const stride = 2 * Math.ceil(ring.length / 64);
  const apartMm: number[] = [];
  for (let i = 0; i < ring.length; i += stride)
    apartMm.push(larger.distanceToOutline(ring[i], ring[i + 1]));
  return sum(apartMm) / apartMm.length <= NEAR_COPY_MM;
}

function withoutCopies(planes: ContourPlane[]): Tidied {
  const at: number[] = [];
  const kept = planes.map(plane => {
    const rings = withoutRepeats(plane.rings);
    if (rings.length === 1) return { ...plane, rings };
    const bySize = rings.map(ring => new Region([ring])).sort((a, b) => b.areaMm2 - a.areaMm2);
    const copies = bySize
      .filter((region, i) => bySize.some((larger, j) => j < i && isNearCopy(region, larger)))
      .map(region => region.rings[0]);
    if (copies.length) at.push(plane.z);
    return { ...plane, rings: rings.filter(ring => !copies.includes(ring)) };
  });
  return { planes: kept, at };
}

/** Corrects the planes of the ROI `name`, with one warning for each kind of slip. */
export function tidyPlanes(
  drawn: ContourPlane[],
  { name, xor }: { name: string; xor: boolean }
): { planes: ContourPlane[]; warnings: string[] } {
  const specks = withoutSpecks(drawn);
  const joined = ontoCommonPlanes(specks.planes);
  const strays = withoutStrays(joined.planes);
  const copies = xor ? { planes: strays.planes, at: [] } : withoutCopies(strays.planes);
  const slips: [at: number[], what: string, done: string][] = [
    [[...specks.at, ...strays.at], 'specks or stray outlines', 'They were left out.'],
    [joined.at, 'outlines slightly off their plane', 'They were put on it.'],
    [
      copies.at,
      'a second outline that is a near copy of the first',
      'The larger was kept, and the other was not taken for a hole.',
    ],
  ];
  return {
    planes: copies.planes,
    warnings: slips
      .filter(([at]) => at.length)
      .map(([at, what, done]) => `"${name}" has ${what} ${onSlices(at)}. ${done}`),
  };
}
