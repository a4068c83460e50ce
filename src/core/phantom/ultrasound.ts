import { clamp, createGaussian, type Random } from '../base';
import { Region, type Vec2 } from '../geometry';
import { PROBE_RADIUS_MM, type PhantomSlice } from './shape';

export const IMAGE = { columns: 400, rows: 340, pixelMm: 0.25, first: [-49.875, -82.875] as Vec2 };

const HALF_FAN = (78 * Math.PI) / 180;
const LINES = 330;
const SAMPLE_MM = 0.25;
const SAMPLES = Math.round((80 - PROBE_RADIUS_MM) / SAMPLE_MM);
const DYNAMIC_RANGE_DB = 46;

type Field = Float32Array;

/** A running mean over `radius` samples each way, along the beams (stride 1) or across them. */
function smooth(field: Field, stride: number, radius: number): Field {
  const result = new Float32Array(field.length);
  for (let i = 0; i < field.length; i++) {
    for (let k = -radius; k <= radius; k++)
      result[i] += field[clamp(i + k * stride, 0, field.length - 1)];
    result[i] /= Math.sqrt(2 * radius + 1);
  }
  return result;
}

/** Echo strength in dB at each sample of each beam. */
function echoes({ prostate, urethra }: PhantomSlice, texture: Field): Field {
  const [gland, tube] = [prostate, urethra].map(
    points => points && new Region([Float64Array.from(points.flat())])
  );
  const field = new Float32Array(LINES * SAMPLES);
  for (let line = 0; line < LINES; line++) {
    const angle = HALF_FAN * ((2 * line) / (LINES - 1) - 1);
    let sinceEdgeMm = Infinity;
    let wasInside = false;
    let shadowDb = 0;
    for (let sample = 0, i = line * SAMPLES; sample < SAMPLES; sample++, i++) {
      const depthMm = sample * SAMPLE_MM;
      const [x, y] = [
        (PROBE_RADIUS_MM + depthMm) * Math.sin(angle),
        -(PROBE_RADIUS_MM + depthMm) * Math.cos(angle),
      ];
      const inside = gland?.contains(x, y) ?? false;
      sinceEdgeMm = inside === wasInside ? sinceEdgeMm + SAMPLE_MM : 0;
      wasInside = inside;
      // The gland is darker and smoother than the fat around it; the rectal wall is layered.
      let db = inside
        ? -24 + 0.8 * texture[i] + 3.5 * Math.exp(-depthMm / 12)
        : -18 + 2.2 * texture[i] + 6 * Math.exp(-sinceEdgeMm / 2);
      if (depthMm < 3.5) db = -17 + 8 * Math.cos(2.6 * depthMm);
      if (tube?.contains(x, y)) {
        db = Math.hypot(x - tube.centroid[0], y - tube.centroid[1]) < 1.6 ? -7 : -31;
        shadowDb += 0.13;
      }
      field[i] =
        db - shadowDb - 0.1 * depthMm - 0.003 * depthMm * depthMm - 7 * (angle / HALF_FAN) ** 6;
    }
  }
  return smooth(field, SAMPLES, 2).map(db => db / Math.sqrt(5));
}

/** A B-mode image: speckle from random scatterers, formed along a fan of beams, then log-compressed. */
export function renderUltrasound(slice: PhantomSlice, random: Random): Uint8Array {
  const gaussian = createGaussian(random);
  const noise = (along: number, across: number): Field =>
    smooth(
      smooth(Float32Array.from({ length: LINES * SAMPLES }, gaussian), 1, along),
      SAMPLES,
      across
    );
  const [real, imaginary] = [noise(1, 2), noise(1, 2)];
  const grey = echoes(slice, noise(5, 12)).map(
    (db, i) =>
      255 *
        (1 + (db + 5.5 * Math.log10(0.05 + real[i] ** 2 + imaginary[i] ** 2)) / DYNAMIC_RANGE_DB) -
      18
  );

  const pixels = new Uint8Array(IMAGE.columns * IMAGE.rows);
  for (let i = 0; i < pixels.length; i++) {
    const x = IMAGE.first[0] + (i % IMAGE.columns) * IMAGE.pixelMm;
    const y = IMAGE.first[1] + Math.floor(i / IMAGE.columns) * IMAGE.pixelMm;
    const line = ((Math.atan2(x, -y) / HALF_FAN + 1) / 2) * (LINES - 1);
    const sample = (Math.hypot(x, y) - PROBE_RADIUS_MM) / SAMPLE_MM;
    if (line < 0 || line >= LINES - 1 || sample < 0 || sample >= SAMPLES - 1) continue;
    const at = Math.floor(line) * SAMPLES + Math.floor(sample);
    const onBeam = (j: number): number => grey[j] + (sample % 1) * (grey[j + 1] - grey[j]);
    pixels[i] = clamp(onBeam(at) + (line % 1) * (onBeam(at + SAMPLES) - onBeam(at)), 0, 255);
  }
  return pixels;
}
