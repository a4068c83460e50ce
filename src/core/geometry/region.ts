import type { Vec2 } from './vector';

/** A closed outline as x, y, x, y …; the last point joins the first. */
export type Ring = Float64Array;

const MIN_AREA_STRIPS = 200;
const MAX_AREA_STRIPS = 2000;

export function ringAreaMm2(ring: Ring): number {
  let twiceArea = 0;
  for (let i = 2; i + 2 < ring.length; i += 2) {
    twiceArea +=
      (ring[i] - ring[0]) * (ring[i + 3] - ring[1]) -
      (ring[i + 2] - ring[0]) * (ring[i + 1] - ring[1]);
  }
  return Math.abs(twiceArea) / 2;
}

/** The part of a plane inside an odd number of rings, so that a ring within a ring is a hole. */
export class Region {
  readonly min: Vec2 = [Infinity, Infinity];
  readonly max: Vec2 = [-Infinity, -Infinity];
  readonly areaMm2: number;
  readonly centroid: Vec2;
  /** x0, y0, x1, y1 of each edge. */
  private readonly edges: Float64Array;
  /** The edges that reach into each horizontal band: dense contours then cost no more to query. */
  private readonly bands: number[][];
  private readonly bandsPerMm: number;

  constructor(readonly rings: Ring[]) {
    const edges = (this.edges = new Float64Array(2 * rings.reduce((sum, r) => sum + r.length, 0)));
    let next = 0;
    let climbMm = 0;
    for (const ring of rings) {
      for (let i = 0; i < ring.length; i += 2) {
        const j = (i + 2) % ring.length;
        edges[next++] = ring[i];
        edges[next++] = ring[i + 1];
        edges[next++] = ring[j];
        edges[next++] = ring[j + 1];
        climbMm += Math.abs(ring[j + 1] - ring[i + 1]);
        for (let axis = 0; axis < 2; axis++) {
          this.min[axis] = Math.min(this.min[axis], ring[i + axis]);
          this.max[axis] = Math.max(this.max[axis], ring[i + axis]);
        }
      }
    }
    const heightMm = Math.max(this.max[1] - this.min[1], 1e-9);
    const bandCount = Math.ceil(edges.length / 4 / Math.max(2, climbMm / heightMm));
    this.bandsPerMm = bandCount / heightMm;
    this.bands = Array.from({ length: bandCount + 1 }, (): number[] => []);
    for (let e = 0; e < edges.length; e += 4) {
      const last = this.bandOf(Math.max(edges[e + 1], edges[e + 3]));
      for (let b = this.bandOf(Math.min(edges[e + 1], edges[e + 3])); b <= last; b++)
        this.bands[b].push(e);
    }
    [this.areaMm2, this.centroid] = this.integrate();
  }

  contains(x: number, y: number): boolean {
    if (!(x >= this.min[0] && x <= this.max[0] && y >= this.min[1] && y <= this.max[1]))
      return false;
    let inside = false;
    for (const e of this.bands[this.bandOf(y)]) if (x < this.crossingOf(e, y)) inside = !inside;
    return inside;
  }

  /** Where a horizontal line enters and leaves the region, in pairs from left to right. */
  crossingsAt(y: number): number[] {
    if (!(y >= this.min[1] && y <= this.max[1])) return [];
    const crossings: number[] = [];
    for (const e of this.bands[this.bandOf(y)]) {
      const x = this.crossingOf(e, y);
      if (x > -Infinity) crossings.push(x);
    }
    // Two is the usual count, and sorting would take longer than finding them.
    if (crossings.length === 2)
      return crossings[0] <= crossings[1] ? crossings : crossings.reverse();
    return crossings.sort((a, b) => a - b);
  }

  distanceToOutline(x: number, y: number): number {
    const { edges } = this;
    let nearestSquared = Infinity;
    for (let e = 0; e < edges.length; e += 4) {
      const dx = edges[e + 2] - edges[e];
      const dy = edges[e + 3] - edges[e + 1];
      const px = x - edges[e];
      const py = y - edges[e + 1];
      const along = Math.min(1, Math.max(0, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
      const squared = (px - along * dx) * (px - along * dx) + (py - along * dy) * (py - along * dy);
      if (squared < nearestSquared) nearestSquared = squared;
    }
    return Math.sqrt(nearestSquared);
  }

  /** Whether the rings cut themselves or each other, which makes the inside a matter of convention. */
  hasCrossingRings(): boolean {
    const alone = this.rings.length > 1 ? this.rings.map(ring => new Region([ring])) : [];
    const nestedAreaMm2 = this.rings.reduce((sum, ring, i) => {
      const depth = alone.filter((other, j) => j !== i && other.contains(ring[0], ring[1])).length;
      return sum + (depth % 2 ? -1 : 1) * ringAreaMm2(ring);
    }, 0);
    return Math.abs(nestedAreaMm2 - this.areaMm2) > 0.01 * this.areaMm2;
  }

  private bandOf(y: number): number {
    return Math.floor((y - this.min[1]) * this.bandsPerMm);
  }

  /** The x at which an edge passes y, or -Infinity where it does not. */
  private crossingOf(e: number, y: number): number {
    const { edges } = this;
    if (edges[e + 1] > y === edges[e + 3] > y) return -Infinity;
    return (
      edges[e] + ((y - edges[e + 1]) * (edges[e + 2] - edges[e])) / (edges[e + 3] - edges[e + 1])
    );
  }

  /** Strips between the corners' heights are trapezoids, so the area is exact, holes included. */
  private integrate(): [number, Vec2] {
    const dense = this.edges.length / 4 > MAX_AREA_STRIPS;
    const strips = dense ? MAX_AREA_STRIPS : MIN_AREA_STRIPS;
    const cuts: number[] = [];
    for (let i = 0; i <= strips; i++)
      cuts.push(this.min[1] + ((this.max[1] - this.min[1]) * i) / strips);
    if (!dense) for (let e = 1; e < this.edges.length; e += 4) cuts.push(this.edges[e]);
    const sorted = Float64Array.from(cuts).sort();
    let area = 0;
    let momentX = 0;
    let momentY = 0;
    for (let i = 1; i < sorted.length; i++) {
      const y = (sorted[i - 1] + sorted[i]) / 2;
      const xs = this.crossingsAt(y);
      for (let k = 0; k < xs.length; k += 2) {
        const piece = (xs[k + 1] - xs[k]) * (sorted[i] - sorted[i - 1]);
        area += piece;
        momentX += (piece * (xs[k] + xs[k + 1])) / 2;
        momentY += piece * y;
      }
    }
    return [area, area > 0 ? [momentX / area, momentY / area] : this.min];
  }
}
