import { sort, sum } from 'd3-array';
import { clamp } from '../../base';
import { distance, type Vec3 } from '../../geometry';
import type { Detail } from './detail';
import { stampOf, type Look, type Rod, type Stamp } from './stamp';

export interface Placed extends Rod {
  stamp: Stamp;
}

/** What a rod must explain to be worth having, as a share of a usual seed's image. */
const PRICE_OF_A_ROD = 0.03;
/** How firmly seeds are held to one brightness. This is what splits those that touch. */
const EQUALITY = 0.3;
/** Just enough to keep a weight from wandering where the image says nothing of it. */
export const LOOSE_EQUALITY = 0.003;
const TOUCHING_MM = 7;
const MOST_NEIGHBOURS = 6;

/** Rods laid over an image, and what they leave of it unexplained. */
export class Scene {
  readonly rods = new Set<Placed>();
  readonly residual: Float32Array;
  /** The squared residual and the price of the rods, less that of the bare image. */
  cost = 0;
  /** The squared brightness of one seed's image, as far as the scanner's scale shows it. */
  readonly seedEnergy: number;

  constructor(
    readonly detail: Detail,
    readonly look: Look,
    readonly ceilingHu: number,
    private readonly equality = EQUALITY
  ) {
    this.residual = detail.excess.slice();
    const centre = detail.firstMm.map(
      (first, axis) => first + (Math.floor(detail.size[axis] / 2) + 0.25) * detail.stepMm[axis]
    ) as Vec3;
    this.seedEnergy = this.energyOf(this.place({ centre, axis: [0, 0, 1], weight: 1 }));
  }

  place({ centre, axis, weight }: Rod, look = this.look): Placed {
    return { centre, axis, weight, stamp: stampOf(this.detail, look, { centre, axis, weight }) };
  }

  energyOf({ stamp }: Placed): number {
    return sum(stamp.values, value => Math.min(value, this.ceilingHu) ** 2);
  }

  /** The residual, where a model that overshoots a clipped voxel is not wrong. */
  errorAt(voxel: number): number {
    const error = this.residual[voxel];
    return error < 0 && this.detail.isClipped[voxel] ? 0 : error;
  }

  /** A seed across the slice fills little of its thickness, and the scanner may see less of it. */
  usualWeight({ axis, weight }: Rod): number {
    return clamp(weight, 0.7 + 0.3 * axis[2] ** 2, 1);
  }

  /** The cost of a weight that is off by 1. */
  stiffnessOf(rod: Rod): number {
    const isFaint = rod.weight < this.usualWeight(rod);
    return this.equality * this.seedEnergy * (isFaint ? 0.2 + 0.8 * rod.axis[2] ** 2 : 1);
  }

  /** The same rods, drawn with another look or held to one brightness less firmly. */
  redrawn(look: Look, equality = EQUALITY): Scene {
    const next = new Scene(this.detail, look, this.ceilingHu, equality);
    next.swap(
      [],
      [...this.rods].map(rod => next.place(rod))
    );
    return next;
  }

  swap(out: readonly Placed[], into: readonly Placed[]): void {
    for (const rod of out) {
      this.rods.delete(rod);
      this.paint(rod, -1);
    }
    for (const rod of into) {
      this.rods.add(rod);
      this.paint(rod, 1);
    }
  }

  /** The rods whose images may overlap that of one at `centre`, nearest first. */
  near(centre: Vec3): Placed[] {
    const away = (rod: Rod): number => distance(rod.centre, centre);
    const touching = [...this.rods].filter(
      rod =>
        away(rod) < TOUCHING_MM &&
        Math.hypot(rod.centre[0] - centre[0], rod.centre[1] - centre[1]) < 0.7 * TOUCHING_MM
    );
    return sort(touching, away).slice(0, MOST_NEIGHBOURS);
  }

  private paint(rod: Placed, sign: number): void {
    const { voxels, values } = rod.stamp;
    let change = 0;
    for (let i = 0; i < voxels.length; i++) {
      const before = this.errorAt(voxels[i]);
      this.residual[voxels[i]] -= sign * values[i];
      const after = this.errorAt(voxels[i]);
      change += after * after - before * before;
    }
    const oddness = this.stiffnessOf(rod) * (rod.weight - this.usualWeight(rod)) ** 2;
    this.cost += change + sign * (PRICE_OF_A_ROD * this.seedEnergy + oddness);
  }
}
