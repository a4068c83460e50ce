import { clamp } from '../base';
import type { Region, Vec3 } from '../geometry';

/** The pixels of one plane, 1 inside and 0 outside. Every method changes it and gives it back, but `spanned`. */
export class Raster {
  readonly columns: number;
  readonly rows: number;
  readonly values: Float32Array;

  /** `min` is the centre of the first pixel. */
  constructor(
    private readonly min: Vec3,
    private readonly max: Vec3,
    private readonly pixelMm: number
  ) {
    [this.columns, this.rows] = [0, 1].map(
      axis => Math.ceil((max[axis] - min[axis]) / pixelMm) + 1
    );
    this.values = new Float32Array(this.columns * this.rows);
  }

  paint(regions: Region[]): this {
    const { min, pixelMm, columns } = this;
    const columnAt = (x: number): number => clamp(Math.ceil((x - min[0]) / pixelMm), 0, columns);
    for (const region of regions)
      for (let row = 0; row < this.rows; row++) {
        const ends = region
          .crossingsAt(min[1] + row * pixelMm)
          .map(x => row * columns + columnAt(x));
        for (let k = 0; k < ends.length; k += 2) this.values.fill(1, ends[k], ends[k + 1]);
      }
    return this;
  }

  add({ values }: Raster): this {
    return this.set((value, i) => value + values[i] > 0);
  }

  within({ values }: Raster): this {
    return this.set((value, i) => value * values[i] > 0);
  }

  /** A new raster of all that lies between two of this one's pixels, in a row or in a column. */
  spanned(): Raster {
    const { columns, rows, values } = this;
    const result = new Raster(this.min, this.max, this.pixelMm);
    const span = (start: number, stride: number, count: number): void => {
      let [first, last] = [start, start + (count - 1) * stride];
      while (first <= last && !values[first]) first += stride;
      while (first <= last && !values[last]) last -= stride;
      for (let i = first; i <= last; i += stride) result.values[i] = 1;
    };
    for (let row = 0; row < rows; row++) span(row * columns, 1, columns);
    for (let column = 0; column < columns; column++) span(column, columns, rows);
    return result;
  }

  /** Fills gaps of up to twice `radius` pixels: it grows by that radius, and shrinks again. */
  closed(radius: number): this {
    const spread = (value: number, stride: number): void => {
      const before = this.values.slice();
      before.forEach((own, i) => {
        if (own !== value) return;
        for (let j = i - radius * stride; j <= i + radius * stride; j += stride)
          this.values[j] = value;
      });
    };
    for (const value of [1, 0]) for (const stride of [1, this.columns]) spread(value, stride);
    return this;
  }

  /** Fills what cannot be reached from the first pixel, which must be outside. */
  filled(): this {
    const { values, columns } = this;
    const isReached = new Uint8Array(values.length);
    for (const waiting = [0]; waiting.length;) {
      const i = waiting.pop() as number;
      if (values[i] !== 0 || isReached[i]) continue;
      isReached[i] = 1;
      waiting.push(i - 1, i + 1, i - columns, i + columns);
    }
    return this.set((_, i) => !isReached[i]);
  }

  private set(isInside: (value: number, i: number) => boolean): this {
    this.values.forEach((value, i) => (this.values[i] = Number(isInside(value, i))));
    return this;
  }
}
